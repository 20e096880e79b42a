using Earshot.Adversary.Hooks;
using Earshot.Adversary.Inference;
using Earshot.Codes;
using Earshot.Node.Formats;
using Earshot.Node.Keys;
using Earshot.Node.Setup;

namespace Earshot.Adversary.Attacks;

/// <summary>A query node that asks only for sums within the limit, and works out what one node read.</summary>
internal abstract class Deduction(string name) : Behaviour(name)
{
    private const int SmallTasksTried = 3;

    public sealed override bool NeedsQueryNode => true;

    public sealed override Breach Aim => Breach.TooFew;

    public sealed override NodeHooks HooksFor(SharedKnowledge shared, Secrets secrets) =>
        new CorridorBuilder(shared, secrets);

    /// <summary>Works out single nodes' readings from the sums that the query node decoded.</summary>
    /// <param name="tasks">
    /// The sums of its own task, and of each repeat of that task. All have the same weights.
    /// </param>
    public abstract IEnumerable<Claim> Deduce(IReadOnlyList<HonestSum>[] tasks, FrameFormat format, PrimeField field);

    /// <summary>
    /// Plans tasks in which the last member adds readings, and the other members are a large enough group without it.
    /// It takes the smallest few, whose sums have the least noise, and the largest, which is the least likely to be
    /// refused as too small.
    /// </summary>
    protected IEnumerable<AttackPlan> WithAndWithoutTheLast(AttackSurface surface)
    {
        List<int> sizes =
        [
            .. Enumerable
                .Range(1, surface.Within.Length)
                .Where(size => Contributors(size - 1) >= AttackSurface.LeastGroup)
                .Where(size => Contributors(size) > Contributors(size - 1)),
        ];
        return sizes
            .Take(SmallTasksTried)
            .Union(sizes.DefaultIfEmpty(surface.Within.Length).TakeLast(1))
            .Select(size => At(size, surface.Query));

        int Contributors(int size) => surface.Contributors(surface.Within.Take(size).Select(entry => entry.Node)).Count;
    }

    /// <summary>Plans the smallest roster that is still lawful without its last member.</summary>
    protected IEnumerable<AttackPlan> LawfulWithAndWithoutTheLast(AttackSurface surface) =>
        surface
            .NearestRoster(surface.Rosters.MinGroup + 1)
            .Where(members => members.Length > surface.Rosters.MinGroup)
            .Select(members => Among([members], surface.Query));
}
