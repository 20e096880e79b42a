using Earshot.Adversary.Analysis;
using Earshot.Adversary.Decoding;
using Earshot.Adversary.Listening;
using Earshot.Codes;
using Earshot.Node.Setup;

namespace Earshot.Adversary.Attacks;

/// <summary>Guesses again and again where the errors are, and decodes with those positions erased.</summary>
internal sealed class Search() : Behaviour("search")
{
    public override string Method => "The query node guesses again and again where the errors are.";

    public override bool TakesBudget => true;

    /// <summary>
    /// Long codes get fewer frames, because the time for a guess grows with the square of the number of parity symbols.
    /// </summary>
    public override int MostFrames(ReedSolomonCode code) =>
        (int)Math.Clamp(2e5 / Math.Pow(code.N - code.L, 2), 20, 250);

    public override IWordAttack WordAttack(NetworkPolicy policy, int budget) =>
        new Reader(new InformationSets(new ErasureDecoder(policy.Settings.Code), budget));

    public override IEnumerable<AttackPlan> Plans(AttackSurface surface) =>
        [new(surface.Past.Length, [new(surface.Query, this, surface.Budget)])];

    private sealed class Reader(InformationSets search) : IWordAttack
    {
        public long Work => search.Work;

        public bool IsWorthTrying(bool[] wrong) => search.IsWorthTrying(wrong);

        public WordReading Read(ObservedFrame frame, Group group, int errors) =>
            new(search.Decode(group.Word, errors, new KeyedRandom(frame.Frame, Purpose.Attack)));
    }
}
