using Earshot.Emulation.Results;
using Earshot.Inputs.Text;
using Earshot.Node.Setup;
using Earshot.Reports.Pages;

namespace Earshot.Reports.Profiles;

/// <summary>
/// The phrases of a run's page and terminal summary that depend on the scheme. A sum is called private only if the
/// scheme protects it, and decoding is mentioned only if there is a code.
/// <para>
/// <c>RunReport</c> and <c>RunPrinter</c> each make one from the network's policy, and pass it to their parts, so that
/// those need not ask the scheme themselves.
/// </para>
/// </summary>
internal sealed class SchemePhrases(NetworkPolicy policy)
{
    /// <summary>Why wrong frames break no check under a profile with no code.</summary>
    public const string NoiseIsUnnoticed =
        "A profile with no code does not promise to prevent that, as it cannot always tell noise from a sum.";

    public bool HasCode => policy.Scheme.Coding.HasParity;

    /// <summary>Whether each node's readings travel to the query node apart, with no sums formed on the way.</summary>
    public bool Relays => policy.Scheme.Merging.KeepsNodesApart;

    /// <summary>The most wrong symbols that the code corrects. Null if there is no code.</summary>
    public int? Correctable => HasCode ? policy.Code.T : null;

    public GradeNames Grades => new(HasCode);

    /// <summary>The start of the page's title.</summary>
    public string Title => IsPrivate ? "A private sum" : "An unprotected sum";

    /// <summary>What the query node gets, within a sentence.</summary>
    public string Sum => IsPrivate ? "private sum" : "network’s sum";

    /// <summary>What the query node gets, as a heading.</summary>
    public string SumHeading => IsPrivate ? "Private sum" : "Network’s sum";

    /// <summary>Follows a figure that was measured on what the query node gets, as in "12 dB private".</summary>
    public string SumLabel => IsPrivate ? "private" : "from the network";

    /// <summary>The adjective for the same sum computed outside the network, with no quantising or errors.</summary>
    public string Reference => IsPrivate ? "unprotected" : "unquantised";

    public string ReferenceHeading => IsPrivate ? "Unprotected sum" : "Unquantised sum";

    /// <summary>The code in a few words, for the row of facts on the page.</summary>
    public string CodeFact => HasCode ? $"[{policy.Code.N}, {policy.Code.L}] over p = {Prime}" : "none";

    /// <summary>The code and the limit, as sentences for the terminal.</summary>
    public string CodeAndLimit =>
        (
            HasCode
                ? $"[{policy.Code.N},{policy.Code.L}] over p={Prime}, "
                    + $"{Wording.Count(policy.Code.Lambda, "error")} per node. "
                : $"none: a frame is {Wording.Count(policy.Code.L, "symbol")} modulo {Prime}, with no parity. "
        )
        + (
            policy.Limit is { } limit
                ? $"The {(HasCode ? "limit is" : "rosters limit a sum to")} {Wording.Count(limit, "node")}."
                : "There is no limit."
        );

    /// <summary>What can go wrong with a word, and what the query node can do about it.</summary>
    public string Errors =>
        !HasCode
            ? "There is no code, so no node adds errors and nothing is decoded. The query node takes whatever arrives "
                + "for the sum, and Earshot grades it against the true sum."
            : (
                policy.Code.Lambda == 0
                    ? "No node adds errors, so the sum is unprotected."
                    : $"Each honest node overwrites {policy.Code.Lambda} of its word's {policy.Code.N} symbols, "
                        + "and the errors add up along the tree."
            ) + $" The code corrects up to t = {policy.Code.T}; a word with more cannot be decoded to the true sum.";

    /// <summary>What a profile with no code does, and what the code would add to it. Null if there is a code.</summary>
    public (Tone Tone, string Label, string Text)? Baseline
    {
        get
        {
            if (HasCode)
                return null;
            var does =
                Relays ? "every reading is relayed to the query node as it is, so nothing is private."
                : IsPrivate ? "rosters and masks alone protect the readings."
                : "each node sends the sum of its subtree as it is, so nothing is private.";
            var adds = CodePair.ForUncoded(policy.Scheme) is { } pair
                ? $" The {Wording.Name(pair.Coded)} profile adds the code, which {pair.Benefit}."
                : "";
            return (Tone.Plain, "Baseline:", does + adds);
        }
    }

    private bool IsPrivate => policy.Scheme.IsProtective;

    private int Prime => policy.Code.Field.Prime;

    /// <summary>
    /// Explains how a run can be valid although attackers made frames wrong. It follows "every check
    /// held, but". Null if there is a code, or no frame was wrong.
    /// </summary>
    public string? UnnoticedFrames(RunResult result) =>
        !HasCode
        && result.Scenario.Compromised.Count > 0
        && result.Tasks.Sum(task => (long)task.Frames.Miscorrected) is > 0 and var wrong
            ? $"attackers made {Wording.Count(wrong, "frame")} wrong. {NoiseIsUnnoticed}"
            : null;
}
