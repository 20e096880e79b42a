using Earshot.Query;

namespace Earshot.Adversary.Attacks;

/// <summary>A task that a compromised query node is about to start.</summary>
/// <param name="Planned">The members that an honest query node would choose, in order of rank.</param>
/// <param name="Again">Whether it is one of the attacker's repeats.</param>
internal sealed record AttackerTask(int[] Planned, bool Again)
{
    public MemberChoice AsPlanned => Exactly(Planned);

    public MemberChoice WithoutTheLast => Exactly(Planned.Take(Math.Max(1, Planned.Length - 1)));

    public static MemberChoice Exactly(IEnumerable<int> members) => new(0, _ => [.. members.Order()]);
}
