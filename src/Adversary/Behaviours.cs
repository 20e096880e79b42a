namespace Earshot.Adversary;

/// <summary>The names of the built-in behaviours, as scenarios spell them.</summary>
internal static class Behaviours
{
    public const string Spread = "spread";
    public const string SkipErrors = "skip_errors";
    public const string Eavesdrop = "eavesdrop";
    public const string Split = "split";
    public const string Launder = "launder";
    public const string ReadPlain = "read_plain";
    public const string Erase = "erase";
    public const string Search = "search";
    public const string Repeat = "repeat";
    public const string Downgrade = "downgrade";
    public const string Corridor = "corridor";
    public const string Poison = "poison";
    public const string Jam = "jam";
    public const string Drop = "drop";
    public const string Replay = "replay";
    public const string Malformed = "malformed";

    /// <summary>Those that are after the readings.</summary>
    public static IReadOnlyList<string> Listening { get; } = [Spread, SkipErrors, Eavesdrop, Split, Launder, ReadPlain, Erase, Search, Repeat, Downgrade, Corridor];

    /// <summary>Those that are out to spoil the sum.</summary>
    public static IReadOnlyList<string> Spoiling { get; } = [Poison, Jam, Drop, Replay, Malformed];

    public static IReadOnlyList<string> All { get; } = [.. Listening, .. Spoiling];
}
