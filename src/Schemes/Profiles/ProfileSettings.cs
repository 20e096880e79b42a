using Earshot.Emulation.Scenarios;
using Earshot.Node.Schemes;

namespace Earshot.Schemes.Profiles;

/// <summary>The keys of a scenario that choose and tune its scheme. A cluster sends them to each worker.</summary>
internal sealed record ProfileSettings(Profile Profile, int MinPartners, int? MinGroup = null, double? Reach = null)
{
    /// <summary>
    /// With four members, a query node that subtracts its own reading still learns only a sum of three.
    /// </summary>
    public const int DefaultMinGroup = 4;

    internal int MinGroupOrDefault => MinGroup ?? DefaultMinGroup;

    internal double ReachOrDefault => Reach ?? double.PositiveInfinity;

    public static ProfileSettings Of(Scenario scenario) =>
        new(scenario.Profile, scenario.MinPartners, scenario.MinGroup, scenario.Reach);

    public static Scheme SchemeOf(Scenario scenario) => Of(scenario).Compose();

    public Scheme Compose() => ProfileCatalog.Of(Profile).Compose(this);
}
