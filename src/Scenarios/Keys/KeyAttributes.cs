namespace Earshot.Emulation.Scenarios;

/// <summary>Marks a scenario key that names a file, which is relative to the scenario's own file.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class FilePathAttribute : Attribute;

/// <summary>Marks a scenario key whose number, or each of whose numbers, must lie in a closed interval.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class BetweenAttribute(double min, double max = double.MaxValue) : Attribute
{
    public double Min => min;

    public double Max => max;
}

/// <summary>Marks a scenario key whose number or duration must be above zero.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class PositiveAttribute : Attribute;

/// <summary>Marks a scenario key whose list may be written as its only item.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class OneOrManyAttribute : Attribute;

/// <summary>Lists the records that can stand for an abstract one, in the order that messages name them.</summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
internal sealed class KindsAttribute(params Type[] kinds) : Attribute
{
    public Type[] Kinds => kinds;
}

/// <summary>
/// Marks a property as a second form of another property's key. It holds the value when the key is written as a list or
/// a mapping. A key can thus gain a form without changing the type of a property in the released API.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class FormOfAttribute(string property) : Attribute
{
    public string Property => property;
}

/// <summary>
/// Marks an optional text key whose property cannot be null, because the released API says so. An empty string means
/// that the key was left out.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class EmptyIfAbsentAttribute : Attribute;
