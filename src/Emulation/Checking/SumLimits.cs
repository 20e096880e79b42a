using Earshot.Node.Setup;

namespace Earshot.Emulation.Checking;

/// <summary>
/// Tells the checker which sums the nodes withhold by policy, so that it does not count them as lost.
/// </summary>
internal static class SumLimits
{
    /// <summary>Nodes leave out a row that has fewer readings than this. It is 0 if they never leave one out.</summary>
    public static int FewestReadingsInRow(this NetworkPolicy policy) => policy.Rosters?.MinGroup ?? 0;

    /// <summary>Whether nodes contribute to a task this large. Its sum may still fail to decode.</summary>
    public static bool AllowsTaskOf(this NetworkPolicy policy, int members) => !(members > policy.Rosters?.MostMembers);
}
