using Earshot.Adversary.Hooks;
using Earshot.Node.Keys;
using Earshot.Node.Setup;

namespace Earshot.Adversary.Attacks;

/// <summary>Adds no errors, which leaves room in the sum for one more node.</summary>
internal sealed class SkipErrors() : Behaviour("skip_errors")
{
    public static SkipErrors Instance { get; } = new();

    public override string Method => "Some members add no errors, so that a task larger than the limit decodes.";

    public override NodeHooks HooksFor(SharedKnowledge shared, Secrets secrets) => new ErrorSkipper(shared, secrets);

    /// <summary>
    /// Plans two tasks. In the first, just enough nodes skip their errors for the sum to decode. In the second only a
    /// few do, and the honest nodes alone are past the limit.
    /// </summary>
    public override IEnumerable<AttackPlan> Plans(AttackSurface surface)
    {
        var (past, larger) = (surface.Past.Length, Math.Min(surface.Past.Length + 2, surface.Widest.Length));
        return new[]
        {
            (Nodes: past, Skipping: Math.Max(1, past - surface.Limit)),
            (Nodes: larger, Skipping: larger - past + 1),
        }
            .Distinct()
            .Select(task => At(task.Nodes, surface.Widest.Take(task.Skipping).Select(entry => entry.Node)));
    }

    private sealed class ErrorSkipper(SharedKnowledge shared, Secrets secrets) : CompromisedNode(shared, secrets)
    {
        public override int Errors(int lambda) => 0;
    }
}
