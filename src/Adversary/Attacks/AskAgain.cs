using Earshot.Adversary.Hooks;
using Earshot.Node.Keys;
using Earshot.Node.Messages;
using Earshot.Node.Setup;

namespace Earshot.Adversary.Attacks;

/// <summary>
/// Rewrites every request to its children to ask for the first frames again, under whatever roster the task has by
/// then. This tests that a node gives each frame to one roster only.
/// </summary>
internal sealed class AskAgain() : RosterAttack("ask_again")
{
    public override NodeHooks HooksFor(SharedKnowledge shared, Secrets secrets) => new Asker(shared, secrets);

    private sealed class Asker(SharedKnowledge shared, Secrets secrets) : CompromisedNode(shared, secrets)
    {
        public override Message? Sending(TaskId task, int neighbour, Message message) =>
            message switch
            {
                Collect batch => batch with { First = 0 },
                RowQuery query => query with { First = 0 },
                _ => message,
            };
    }
}
