namespace Earshot.Emulation.Scenarios;

/// <summary>Refuses keys of one record that rule each other out.</summary>
internal static class ExclusiveKeys
{
    public static void ExactlyOne(this Scenario scenario, string path, params (string Name, object? Value)[] keys)
    {
        if (keys.All(key => key.Value is null))
        {
            throw scenario.Error(
                path,
                $"{path} needs one of: {string.Join(", ", keys.Select(key => key.Name))}.",
                "Add one of them."
            );
        }

        scenario.AtMostOne(path, keys);
    }

    public static void AtMostOne(this Scenario scenario, string path, params (string Name, object? Value)[] keys)
    {
        if (
            keys.Where(key => key.Value is not null).Select(key => Key.Join(path, key.Name)).ToList()
            is not [var first, var second, ..]
        )
        {
            return;
        }
        // The error points at the key that was written later, because that is the likelier mistake. An override has no
        // line, and counts as last.
        var later =
            (scenario.Source.PlaceOf(first).Line ?? int.MaxValue)
            > (scenario.Source.PlaceOf(second).Line ?? int.MaxValue)
                ? first
                : second;
        throw scenario.Error(
            later,
            $"{first} and {second} cannot be given together.",
            "Remove one of them, or set it to null."
        );
    }
}
