using Earshot.Adversary.Listening;
using Earshot.Node.Messages;
using Earshot.Node.Setup;

namespace Earshot.Adversary.Hooks;

/// <summary>
/// What all compromised nodes have in common: the public policy, and what each has heard. They have nothing else.
/// </summary>
internal sealed record SharedKnowledge(NetworkPolicy Policy, Func<int, string> NameOf, Func<int, string> TaskName)
{
    /// <summary>Null if none of them listens.</summary>
    public Transcript? Transcript { get; set; }

    /// <summary>Held while a user's behaviour runs, so that its calls never overlap.</summary>
    public Lock UserCode { get; } = new();

    public Turn TurnOf(int node, TaskId task, int frame) =>
        new(NameOf(node), TaskName(task.Index), frame, Policy.Settings.Code);
}
