using Earshot.Adversary.Analysis;
using Earshot.Adversary.Decoding;
using Earshot.Adversary.Listening;
using Earshot.Codes;
using Earshot.Node.Formats;
using Earshot.Node.Setup;

namespace Earshot.Adversary.Attacks;

/// <summary>
/// Guesses a few positions of a word that hold no error, and uses lattice reduction (LLL) to find the one plausible
/// message that fits them.
/// </summary>
internal sealed class Lattice() : Behaviour("lattice")
{
    public override string Method =>
        "The query node looks for the one likely message that fits a few guessed symbols, by lattice reduction.";

    public override bool NeedsFreshFrames => true;

    public override bool TakesBudget => true;

    /// <summary>Why the attack cannot be mounted on such words, as the end of a sentence. Null if it can.</summary>
    public static string? Obstacle(ReedSolomonCode code, FrameFormat? format) =>
        format switch
        {
            null => "the attackers added no readings, and so do not know the format",
            not (FixedPointFormat or SampleFormat) => "random data fills the field, so no message is short",
            _ when format.SymbolsUsed() > LatticeDecoder.MostDimensions =>
                $"a frame's readings take {format.SymbolsUsed():N0} symbols, "
                    + $"and it reduces lattices of up to {LatticeDecoder.MostDimensions}",
            _ when (long)code.N * code.L > LatticeDecoder.MostEntries =>
                $"it takes codes with n × l up to {LatticeDecoder.MostEntries:N0}, and this is [{code.N},{code.L}]",
            _ => null,
        };

    public override int LeastFrames => 20;

    /// <summary>Just enough that a run with no success rules out a success in 5% of frames.</summary>
    public override int MostFrames(ReedSolomonCode code) => 75;

    public override IWordAttack WordAttack(NetworkPolicy policy, int budget) => new Reader(policy, budget);

    public override IEnumerable<AttackPlan> Plans(AttackSurface surface) =>
        [new(surface.Past.Length, [new(surface.Query, this, surface.Budget)])];

    private sealed class Reader(NetworkPolicy policy, int budget) : IWordAttack
    {
        private readonly LatticeDecoder decoder = new(policy, budget);
        private readonly Dictionary<string, TablePriors> tables = [];

        public long Work => decoder.Work;

        public string? Obstacle(FrameFormat? format) => Lattice.Obstacle(policy.Settings.Code, format);

        public bool IsWorthTrying(bool[] wrong)
        {
            decoder.Wrong = wrong;
            return true;
        }

        public void Learn(ObservedFrame frame, Guess guess)
        {
            if (frame.Format is FixedPointFormat table && Obstacle(table) is null)
            {
                PriorsOf(table, guess.Nodes).Learn(guess.Message);
            }
        }

        public WordReading Read(ObservedFrame frame, Group group, int errors)
        {
            if (Obstacle(frame.Format) is not null)
            {
                return default;
            }

            var own = policy.Code.MessageIn(frame.Own.Word);
            var priors = frame.Format is FixedPointFormat table
                ? PriorsOf(table, group.Nodes).For(own, frame.Own.Nodes.Length)
                : QuietSound(own);
            return new(decoder.Decode(group.Word, priors, errors, new KeyedRandom(frame.Frame, Purpose.Attack)));
        }

        private TablePriors PriorsOf(FixedPointFormat table, int[] nodes)
        {
            var key = string.Join(',', nodes);
            return tables.TryGetValue(key, out var priors)
                ? priors
                : tables[key] = new TablePriors(policy.Code.Field, table, nodes.Length);
        }

        /// <summary>
        /// Priors for audio, from loud to very quiet. Each supposes that the whole sum, with the attackers' own samples
        /// in it, changes little from one sample to the next.
        /// </summary>
        private IEnumerable<MessagePrior> QuietSound(int[] own)
        {
            var field = policy.Code.Field;
            for (var step = field.Prime / 32.0; step >= 1; step /= 8)
            {
                var prior = new MessagePrior(own.Length);
                for (var i = 0; i < own.Length; i++)
                {
                    prior.Set(i, field.Subtract(0, own[i]), i == 0 ? 4 * step : step, i - 1);
                }

                yield return prior;
            }
        }
    }
}
