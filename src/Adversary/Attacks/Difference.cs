using Earshot.Adversary.Inference;
using Earshot.Codes;
using Earshot.Node.Formats;
using Earshot.Node.Setup;
using Earshot.Query;

namespace Earshot.Adversary.Attacks;

/// <summary>Sums the same readings with and without the task's last member.</summary>
internal sealed class Difference() : Deduction("difference")
{
    public override string Method =>
        "The query node sums the same readings with and without one member, and subtracts.";

    public override int Repeats => 1;

    public override MemberChoice? ChooseMembers(NetworkPolicy policy, Attacker attacker, AttackerTask task) =>
        task.Again ? task.WithoutTheLast : null;

    public override IEnumerable<AttackPlan> Plans(AttackSurface surface) => WithAndWithoutTheLast(surface);

    public override IEnumerable<AttackPlan> LawfulPlans(AttackSurface surface) => LawfulWithAndWithoutTheLast(surface);

    public override Obstacle WhyControlFails(AttackSurface surface) =>
        new("Even with no defence, the member's part of the sum is lost in rounding.", "Use a larger prime.");

    public override IEnumerable<Claim> Deduce(IReadOnlyList<HonestSum>[] tasks, FrameFormat format, PrimeField field) =>
        from all in tasks[0]
        join rest in tasks[1] on all.Frame equals rest.Frame
        let nodes = all.NodesBeyond(rest)
        where nodes.Length > 0
        select new Claim(all.Frame, nodes, Subtract(all, rest, format, field));

    private static double[] Subtract(HonestSum all, HonestSum rest, FrameFormat format, PrimeField field)
    {
        // A table's sums are read before they are subtracted, because reading removes each one's dither. Other sums may
        // have wrapped around, so they are subtracted in the field first.
        if (format is FixedPointFormat)
            return [.. all.Read(format).Totals.Zip(rest.Read(format).Totals, (with, without) => with - without)];
        int[] message = [.. all.Message];
        field.SubtractFrom(message, rest.Message);
        return (all with { Message = message }).Read(format).Totals;
    }
}
