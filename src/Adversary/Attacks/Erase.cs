using Earshot.Adversary.Analysis;
using Earshot.Adversary.Decoding;
using Earshot.Adversary.Listening;
using Earshot.Node.Formats;
using Earshot.Node.Setup;

namespace Earshot.Adversary.Attacks;

/// <summary>Finds the errors as outliers in the data, and erases them.</summary>
internal sealed class Erase() : Behaviour("erase")
{
    public override string Method =>
        "The query node spots the errors as outliers in the data, and decodes without them.";

    public override Obstacle? ObstacleIn(AttackSurface surface) =>
        surface.Readings == ReadingKind.Random
            ? new("Random data has no pattern for an error to stand out from.", "Use a table or sound.")
            : null;

    public override IWordAttack WordAttack(NetworkPolicy policy, int budget) => new Reader(policy);

    public override IEnumerable<AttackPlan> Plans(AttackSurface surface) => [At(surface.Past.Length, surface.Query)];

    private sealed class Reader(NetworkPolicy policy) : IWordAttack
    {
        private readonly ErasureDecoder decoder = new(policy.Settings.Code);
        private bool cannotDecode;

        public long Work => decoder.Work;

        public bool IsWorthTrying(bool[] wrong)
        {
            cannotDecode = decoder.SkipFailures(wrong) > decoder.Checks;
            return true;
        }

        public WordReading Read(ObservedFrame frame, Group group, int errors)
        {
            // If the word cannot be decoded, sound is not worth repairing: interpolation is not exact, and its time
            // grows with the square of the number of errors.
            if (cannotDecode && frame.Format is SampleFormat)
                return default;

            // Partial sums may wrap around, and only the whole sum is sure to fit the field. Outliers therefore show
            // best when the attackers' own readings are added back in.
            var (field, message) = (policy.Code.Field, policy.Code.MessageIn(group.Word));
            var own = frame.Honest.Length == 1 ? policy.Code.MessageIn(frame.Own.Word) : new int[message.Length];
            field.AddTo(message, own);
            var (suspects, repaired) = Outliers.Find(policy.Settings.Code, frame.Format, message, errors);
            field.SubtractFrom(repaired, own);
            return new(Erasure.Decode(decoder, group.Word, suspects, errors), repaired);
        }
    }
}
