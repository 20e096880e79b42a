namespace Earshot.Emulation.Scenarios;

/// <summary>A case in which a row's totals say much about single readings.</summary>
/// <param name="Key">Its name in result.json.</param>
/// <param name="Clause">The case in words, for a notice.</param>
internal sealed record Disclosure(string Key, string Clause, Func<ColumnTotals, bool> Holds)
{
    public static Disclosure OneReading { get; } =
        new("one_reading", "there is only one reading", totals => totals.Count == 1);
}
