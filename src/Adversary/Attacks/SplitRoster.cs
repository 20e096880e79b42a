using Earshot.Adversary.Hooks;
using Earshot.Node.Keys;
using Earshot.Node.Messages;
using Earshot.Node.Setup;

namespace Earshot.Adversary.Attacks;

/// <summary>Sends each child a different roster, each of which passes every check.</summary>
internal sealed class SplitRoster() : RosterAttack("split_roster")
{
    public override NodeHooks HooksFor(SharedKnowledge shared, Secrets secrets) => new Splitter(shared, secrets);

    private sealed class Splitter(SharedKnowledge shared, Secrets secrets) : RosterLiar(shared, secrets)
    {
        protected override Roster Lie(Roster truth, int child, int[] subtree)
        {
            var rules = Shared.Policy.Rosters!;
            var query = truth.Members.Where(member => member.Node == truth.Query);
            var others = Array.FindAll(truth.Members, member => member.Node != truth.Query);
            var told =
                truth.Members.Length > rules.MostMembers
                    ? AroundInARing(others, child, (rules.MostMembers - 2) / 2)
                    : others
                        .OrderBy(member => !subtree.Contains(member.Node))
                        .Take(Math.Max(subtree.Length, rules.MinGroup - 1));
            return truth with { Members = [.. query, .. told] };
        }

        /// <summary>
        /// Arranges the members in a ring, and gives those near the child. This is symmetric: if A's roster lists B,
        /// then B's lists A. Masks that were not bound to the whole roster would therefore cancel over the whole ring,
        /// however far it exceeds the limit.
        /// </summary>
        private static IEnumerable<Certificate> AroundInARing(Certificate[] ring, int child, int eachWay)
        {
            var at = Array.FindIndex(ring, member => member.Node == child);
            return ring.Where((_, i) => Math.Min(Math.Abs(i - at), ring.Length - Math.Abs(i - at)) <= eachWay);
        }
    }
}
