using Earshot.Adversary.Hooks;
using Earshot.Node.Formats;
using Earshot.Node.Keys;
using Earshot.Node.Messages;
using Earshot.Node.Setup;

namespace Earshot.Adversary.Attacks;

/// <summary>Reports a false reading in a well-formed word: the far end of a table's scale, or a loud tone.</summary>
internal sealed class Poison() : Sabotage("poison")
{
    public override string Method => "A member reports a false reading.";

    public override NodeHooks HooksFor(SharedKnowledge shared, Secrets secrets) => new Poisoner(shared, secrets);

    private sealed class Poisoner(SharedKnowledge shared, Secrets secrets) : CompromisedNode(shared, secrets)
    {
        private const int SamplesPerCycle = 16;

        public override void Reading(TaskId task, int frame, Span<double> readings)
        {
            var format = ObserverIn(task).Format;
            for (var i = 0; i < readings.Length; i++)
            {
                readings[i] = format switch
                {
                    FixedPointFormat table when i % table.Columns > 0 => readings[i],
                    FixedPointFormat { Scale: var scale } => scale.Resolution
                        * (2 * readings[i] > scale.Resolution * (scale.Min + scale.Max) ? scale.Min : scale.Max),
                    SampleFormat audio => audio.Step
                        * Code.Field.Prime
                        / 8
                        * double.SinPi(2.0 * (((long)frame * readings.Length) + i) / SamplesPerCycle),
                    _ => readings[i] + 1,
                };
            }
        }
    }
}
