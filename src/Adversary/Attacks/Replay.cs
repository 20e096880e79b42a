using Earshot.Adversary.Hooks;
using Earshot.Node.Keys;
using Earshot.Node.Messages;
using Earshot.Node.Setup;

namespace Earshot.Adversary.Attacks;

/// <summary>Sends its first word again for every later frame.</summary>
internal sealed class Replay() : Sabotage("replay")
{
    public override string Method => "A member sends its first word again for every later frame.";

    public override bool NeedsFreshFrames => true;

    public override Obstacle? ObstacleIn(AttackSurface surface) =>
        surface.Frames < 2 ? Obstacle.OneFrame(surface) : null;

    public override Obstacle WhyControlFails(AttackSurface surface) =>
        new(
            "The member's readings are the same in every frame, so its old word is still right.",
            "Use readings that change."
        );

    public override NodeHooks HooksFor(SharedKnowledge shared, Secrets secrets) => new Replayer(shared, secrets);

    private sealed class Replayer(SharedKnowledge shared, Secrets secrets) : CompromisedNode(shared, secrets)
    {
        private readonly Dictionary<TaskId, int[]> firstWords = [];

        protected override void Tamper(TaskId task, Collect batch, Span<int> words)
        {
            // Where words are relayed, a subtree with no readings sends no words.
            if (words.IsEmpty)
                return;
            if (!firstWords.TryGetValue(task, out var first))
                firstWords[task] = first = words[..Code.N].ToArray();
            for (var at = 0; at < words.Length; at += Code.N)
                first.CopyTo(words[at..]);
        }
    }
}
