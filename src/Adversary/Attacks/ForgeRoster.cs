using Earshot.Adversary.Hooks;
using Earshot.Node.Keys;
using Earshot.Node.Messages;
using Earshot.Node.Setup;

namespace Earshot.Adversary.Attacks;

/// <summary>Sends rosters that break a rule. It breaks a different rule on each new tree.</summary>
internal sealed class ForgeRoster() : RosterAttack("forge_roster")
{
    public override NodeHooks HooksFor(SharedKnowledge shared, Secrets secrets) => new Forger(shared, secrets);

    private sealed class Forger(SharedKnowledge shared, Secrets secrets) : RosterLiar(shared, secrets)
    {
        private const int Lies = 5;

        private (long Epoch, int Count) trees;

        protected override Roster Lie(Roster truth, int child, int[] subtree)
        {
            trees = (truth.Epoch, trees.Count + (trees.Epoch == truth.Epoch ? 0 : 1));
            var rules = Shared.Policy.Rosters!;
            var pair = truth with
            {
                Query = Address,
                Members = [Own, .. truth.Members.Where(member => member.Node == child)],
            };
            var others = Enumerable.Range(0, Shared.Policy.NodeCount).Except([Address, child]).Take(rules.MinGroup - 2);
            return (trees.Count % Lies) switch
            {
                1 => pair with { Members = [.. pair.Members, .. others.Select(OwnKeyAs)] },
                2 => InAnothersName(truth),
                3 => pair with { Members = [.. pair.Members, .. others.Select(_ => Own)] },
                4 => pair,
                _ => truth with { Members = [.. truth.Members.Take(rules.MostMembers).Select(MovedHere)] },
            };
        }

        private Certificate OwnKeyAs(int node) => new(node, Own.Place, Own.Key, Own.Signature);

        private Certificate MovedHere(Certificate member) => new(member.Node, Own.Place, member.Key, member.Signature);

        /// <summary>
        /// A roster of genuine certificates that falsely names another node as the query node: the member that is
        /// farthest from this one.
        /// </summary>
        private Roster InAnothersName(Roster truth)
        {
            var rules = Shared.Policy.Rosters!;
            var far = truth.Members.DefaultIfEmpty(Own).MaxBy(member => member.Place.DistanceTo(Own.Place));
            var around = truth
                .Members.Where(member => member.Node != Address && member.Place.DistanceTo(far.Place) <= rules.Reach)
                .OrderBy(member => member.Place.DistanceTo(far.Place));
            return truth with { Query = far.Node, Members = [.. around.Take(rules.MostMembers)] };
        }
    }
}
