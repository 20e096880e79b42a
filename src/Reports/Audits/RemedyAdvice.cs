using Earshot.Emulation.Scenarios;
using Earshot.Experiments.Audit;
using Earshot.Inputs.Text;
using Earshot.Reports.Pages;
using Earshot.Reports.Profiles;

namespace Earshot.Reports.Audits;

/// <summary>
/// Puts into words the change to the scenario that an audit recommends. The page and the terminal summary both end with
/// it.
/// </summary>
/// <param name="profile">The scenario's profile without the remedy.</param>
/// <param name="before">The code without the remedy.</param>
/// <param name="invocation">The arguments that named the scenario and changed it.</param>
internal sealed class RemedyAdvice(Remedy remedy, Profile profile, CodeSpec before, IReadOnlyList<string> invocation)
{
    public const string Heading = "What to change";
    public const string HowToPaste = "Put these lines in the scenario, in place of any keys of the same names:";
    public const string HowToTry = "Or try them without editing it:";

    public bool HasLines => remedy.Set.Count > 0;

    public string Lines => string.Join('\n', remedy.Lines);

    public string Command =>
        string.Join(
            ' ',
            invocation
                .Concat(remedy.Set.SelectMany(set => new[] { "--set", set }))
                .Select(Quoted)
                .Prepend("earshot run")
        );

    public string Evidence =>
        HasLines
            ? "The scenario was run with the lines below, and its tasks within the limit kept every node. "
                + $"Then every attack was mounted again{CodeAndPrice}{Withheld}"
        : remedy.StillOpen.Count + remedy.Inconclusive.Count == 0
            ? $"Nothing: no attack that could be tested here breaks {Wording.Name(remedy.Profile)}."
        : "No change of profile, min_group, partners or code that the audit tries stops more here.";

    public IEnumerable<(Tone Tone, string Label, string Text)> Effects =>
        new (Tone Tone, string Label, IReadOnlyList<string> Attacks)[]
        {
            (Tone.Good, "Closes:", remedy.Closes),
            (Tone.Note, "Too close to call:", remedy.Inconclusive),
            (Tone.Note, "No longer testable:", remedy.Untested),
            (Tone.Bad, "Opens:", remedy.Opens),
            (Tone.Bad, "Still open:", remedy.StillOpen),
        }
            .Where(effect => effect.Attacks.Count > 0)
            .Select(effect => (effect.Tone, effect.Label, $"{string.Join(", ", effect.Attacks)}."))
            .Concat(remedy.Rejected.Select(why => (Tone.Note, "Tried:", why)));

    private string Withheld =>
        remedy.RowsWithheld == 0
            ? ""
            : $" The scenario's tasks then withhold {Wording.Count(remedy.RowsWithheld, "more row")}, "
                + "for fewer readings than min_group.";

    private string CodeAndPrice
    {
        get
        {
            if (!ProfileTraits.HasCode(remedy.Profile))
                return ".";
            var code = remedy.Code;
            var price =
                !ProfileTraits.HasCode(profile)
                    ? $" The price is {code.N - code.L:N0} parity symbols in each word, "
                        + $"where {Wording.Name(profile)} has none."
                : code.N > before.N ? $" The price is a word of {code.N:N0} symbols, not {before.N:N0}."
                : "";
            return $", on the code [{code.N},{code.L}] over p={code.P}.{price}";
        }
    }

    /// <summary>Quotes an argument for a POSIX shell, if it needs quoting.</summary>
    private static string Quoted(string argument) =>
        argument.Length > 0
        && argument.All(letter => char.IsLetterOrDigit(letter) || "_-./=:".Contains(letter, StringComparison.Ordinal))
            ? argument
            : $"'{argument.Replace("'", "'\\''", StringComparison.Ordinal)}'";
}
