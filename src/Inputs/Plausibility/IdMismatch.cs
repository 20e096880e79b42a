using Earshot.Inputs.Tables;
using Earshot.Inputs.Text;

namespace Earshot.Inputs.Plausibility;

/// <summary>
/// Explains why ids that should match between the readings and the layout do not, such as lost leading zeros.
/// </summary>
internal static class IdMismatch
{
    private static readonly (Func<string, string> Plain, string Cause)[] Kinds =
    [
        (id => id.TrimStart('0'), "leading zeros, which a spreadsheet drops"),
        (id => id.Split('.', ',') is [var whole, "0" or "00"] ? whole : id, "a decimal zero, which an export adds"),
        (Headings.Fold, "case, accents or punctuation"),
    ];

    /// <summary>A sentence on the likely cause, or null if no id of the readings is near one of the layout's.</summary>
    public static string? Explain(IReadOnlyCollection<string> inReadings, IReadOnlyCollection<string> inLayout)
    {
        foreach (var (plain, cause) in Kinds)
        {
            var layout = inLayout.ToLookup(plain);
            bool IsNear(string id) =>
                plain(id) != "" && layout[plain(id)] is var alike && alike.Any() && !alike.Contains(id);
            if (inReadings.FirstOrDefault(IsNear) is { } near)
            {
                return $"The readings' {Wording.Quote(near)} and the layout's "
                    + $"{Wording.Quote(layout[plain(near)].First())} "
                    + $"differ only in {cause}. Ids are compared exactly, so spell them the same in both files.";
            }
        }
        return null;
    }
}
