namespace Earshot.Adversary.Attacks;

/// <summary>The query node asks for a sum of two, and takes its own readings away.</summary>
internal sealed class SmallTask() : Attack("small_task")
{
    public override string Method => "The query node asks for a sum of two, and takes its own readings away.";

    public override Breach Aim => Breach.TooFew;

    public override IEnumerable<AttackPlan> Plans(AttackSurface surface) => [SkipErrors.Instance.At(2, surface.Query)];

    public override IEnumerable<AttackPlan> LawfulPlans(AttackSurface surface) =>
        surface.SmallestRosterWith(surface.Query, [surface.Query]) is { } members
            ? [SkipErrors.Instance.Among([members], surface.Query)]
            : [];
}
