namespace Earshot.Adversary.Attacks;

/// <summary>
/// Every built-in attack, in the order of the audit's rows. Word attacks are tried in this order too.
/// </summary>
internal static class AttackCatalog
{
    public static IReadOnlyList<Attack> All { get; } =
    [
        new Spread(),
        SkipErrors.Instance,
        Eavesdrop.Instance,
        new Split(),
        new Launder(),
        new ReadPlain(),
        new Erase(),
        new Search(),
        new Lattice(),
        new Repeat(),
        new Downgrade(),
        Corridor.Instance,
        new WideCorridor(),
        new Tail(),
        new Tile(),
        new SmallTask(),
        new Difference(),
        new Alternate(),
        new LoneRow(),
        new Abstain(),
        new Surround(),
        new Poison(),
        new Forge(),
        new Jam(),
        new Drop(),
        new Replay(),
        new Malformed(),
    ];

    public static IEnumerable<Behaviour> Behaviours => All.OfType<Behaviour>().Concat(RosterAttacks);

    private static RosterAttack[] RosterAttacks { get; } =
    [
        new ForgeRoster(),
        new SplitRoster(),
        new FalseRows(),
        new AskAgain(),
        new MuteChild("mute_child", hides: false),
        new MuteChild("hide_child", hides: true),
        new FrameMember(),
    ];

    public static Behaviour? FindBehaviour(string name) =>
        Behaviours.FirstOrDefault(behaviour => behaviour.Name == name);
}
