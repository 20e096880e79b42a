using Earshot.Adversary.Analysis;
using Earshot.Adversary.Listening;
using Earshot.Node.Setup;

namespace Earshot.Adversary.Attacks;

/// <summary>Reads a word's systematic symbols as they stand: all but a few are right.</summary>
internal sealed class ReadPlain() : Behaviour("read_plain")
{
    public override string Method => "The query node reads a word past the limit as it stands, errors and all.";

    public override IWordAttack WordAttack(NetworkPolicy policy, int budget) => new Reader(policy);

    public override IEnumerable<AttackPlan> Plans(AttackSurface surface) => [At(surface.Past.Length, surface.Query)];

    private sealed class Reader(NetworkPolicy policy) : IWordAttack
    {
        public WordReading Read(ObservedFrame frame, Group group, int errors) =>
            new(Estimate: policy.Code.MessageIn(group.Word));
    }
}
