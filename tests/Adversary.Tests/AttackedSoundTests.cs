using Earshot.Emulation;
using Earshot.Emulation.Scenarios;

namespace Earshot.Adversary.Tests;

public sealed class AttackedSoundTests
{
    [Theory]
    [InlineData(Profile.Paper, 20, 0.9, 1)]
    [InlineData(Profile.Hardened, 45, -0.1, 0.1)]
    public void Estoi_below_scores_what_the_query_node_hears_after_attacking_every_frame(
        Profile profile,
        int nodes,
        double least,
        double most
    )
    {
        var speech = Scenario.Load(Path.Combine(Folders.Repository, "examples", "speech", "scenario.yaml"));
        var result = Emulator.Run(
            speech.With($"tasks=[{{query: n95, nodes: {nodes}}}]", "expect={estoi_below: 0.4}") with
            {
                Profile = profile,
            }
        );

        Assert.InRange(result.Tasks[0].Estoi.Value, -0.1, 0.39);
        Assert.InRange(result.Tasks[0].AttackerEstoi.Value, least, most);
        Assert.Equal(least > 0.4, result.Failures.Any(failure => failure.Contains("an attacker gets 0.9")));
    }
}
