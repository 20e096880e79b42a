using Earshot.Experiments.Audit;
using Earshot.Inputs.Text;
using Earshot.Reports.Pages;
using Earshot.Reports.Profiles;

namespace Earshot.Reports.Audits;

/// <summary>
/// Says what the code adds, for each pair of profiles that differ only in having one. Each remark gives the code's
/// purpose in that pair, and then the difference that this audit measured.
/// </summary>
internal static class CodeFindings
{
    public static IEnumerable<(Tone Tone, string Label, string Text)> In(IReadOnlyList<AuditRow> rows) =>
        from pair in CodePair.All
        where rows.Count > 0
        select (
            Tone.Plain,
            "What the code adds:",
            $"the {Wording.Name(pair.Coded)} profile is the {Wording.Name(pair.Uncoded)} profile plus the code, "
                + $"which {pair.Benefit}. "
                + Difference(pair, rows)
        );

    private static string Difference(CodePair pair, IReadOnlyList<AuditRow> rows)
    {
        var (coded, uncoded) = (Wording.Name(pair.Coded), Wording.Name(pair.Uncoded));
        var broken = (
            from with in rows
            join without in rows on with.Attack equals without.Attack
            where with.Profile == pair.Coded && without.Profile == pair.Uncoded
            where with.Verdict != AuditVerdict.Untestable && without.Verdict == AuditVerdict.Broken
            select (With: with, Without: without, Saved: without.FramesSpoiled - with.FramesSpoiled)
        ).ToList();

        // Noise can still count as breaking the coded profile, because frames are lost until its sender is evicted.
        if (pair.IsAboutNoise && broken.Exists(attack => attack.Saved >= 0.01))
        {
            var (with, without, _) = broken.MaxBy(attack => attack.Saved);
            return $"Here {with.Attack} spoiled {without.FramesSpoiled:0%} of frames under {uncoded}, "
                + $"and {with.FramesSpoiled:0%} under {coded}.";
        }

        var stopped = broken.Where(attack => attack.With.Stopped).Select(attack => attack.With.Attack).ToList();
        return $"Of the attacks that broke {uncoded} here, {coded} stopped "
            + $"{(stopped.Count == 0 ? "none" : Wording.List(stopped))}.";
    }
}
