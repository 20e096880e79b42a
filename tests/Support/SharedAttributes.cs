namespace Earshot.Tests.Support;

/// <summary>A fact that reads ../shared, and skips where it is absent.</summary>
internal sealed class SharedFactAttribute : FactAttribute
{
    public SharedFactAttribute() => Skip = Folders.SharedSkipReason;
}

/// <summary>A theory that reads ../shared, and skips where it is absent.</summary>
internal sealed class SharedTheoryAttribute : TheoryAttribute
{
    public SharedTheoryAttribute() => Skip = Folders.SharedSkipReason;
}
