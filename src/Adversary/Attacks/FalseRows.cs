using Earshot.Adversary.Hooks;
using Earshot.Node.Keys;
using Earshot.Node.Messages;
using Earshot.Node.Setup;

namespace Earshot.Adversary.Attacks;

/// <summary>
/// Lies to one child's subtree that all other members have a reading in every row, and tells the other members the
/// truth. The others then leave out the thin rows while the subtree contributes to them, which would expose the
/// subtree's readings if the masks still cancelled.
/// </summary>
internal sealed class FalseRows() : RosterAttack("false_rows")
{
    public override NodeHooks HooksFor(SharedKnowledge shared, Secrets secrets) => new Announcer(shared, secrets);

    private sealed class Announcer(SharedKnowledge shared, Secrets secrets) : CompromisedNode(shared, secrets)
    {
        private readonly Dictionary<TaskId, (Roster Roster, int Child)> victims = [];

        public override Message? Sending(TaskId task, int neighbour, Message message)
        {
            if (message is Roster roster)
                victims[task] = (roster, neighbour);
            if (message is not Collect { Downlink: { } rows } batch || !victims.TryGetValue(task, out var victim))
                return message;
            if (neighbour != victim.Child)
                return message;

            var (members, subtree) = (victim.Roster.Addresses(), SubtreeOf(task, neighbour));
            var lineBytes = Math.Max(1, rows.Bytes.Length / Math.Max(1, members.Length));
            var bits = rows.Bytes.Select(
                (line, at) => subtree.Contains(members.ElementAtOrDefault(at / lineBytes)) ? line : byte.MaxValue
            );
            return batch with { Downlink = new Downlink([.. bits]) };
        }
    }
}
