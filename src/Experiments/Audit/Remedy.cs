using Earshot.Emulation.Scenarios;

namespace Earshot.Experiments.Audit;

/// <summary>What to change in a scenario, and what every attack did once it was changed.</summary>
/// <param name="Set">The changes as overrides. Empty if none that was tried helps.</param>
/// <param name="Profile">The profile that the scenario then has.</param>
/// <param name="Code">The code that it then has.</param>
/// <param name="Closes">Attacks that succeed as the scenario stands, or may, and were mounted and failed after.</param>
/// <param name="Untested">Those that succeed as it stands, and could not be tested after.</param>
/// <param name="Opens">Those that succeed only after.</param>
/// <param name="StillOpen">Those that succeed before and after.</param>
/// <param name="Rejected">A sentence for each change that was tried and left out.</param>
internal sealed record Remedy(
    IReadOnlyList<string> Set,
    Profile Profile,
    CodeSpec Code,
    IReadOnlyList<string> Closes,
    IReadOnlyList<string> Untested,
    IReadOnlyList<string> Opens,
    IReadOnlyList<string> StillOpen,
    IReadOnlyList<string> Rejected
)
{
    /// <summary>The attacks whose result after the changes is too near a threshold for a verdict.</summary>
    public IReadOnlyList<string> Inconclusive { get; init; } = [];

    /// <summary>How many more rows the scenario's own tasks withhold after the changes, for too few readings.</summary>
    public int RowsWithheld { get; init; }

    /// <summary>The same changes as lines of a scenario. Every key is at the top level.</summary>
    public IReadOnlyList<string> Lines => [.. Set.Select(AsLine)];

    public static string AsLine(string setting) => setting.Replace("=", ": ", StringComparison.Ordinal);
}
