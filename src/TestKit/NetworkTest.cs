using Earshot.Emulation.Scenarios;
using Xunit.Abstractions;

namespace Earshot.TestKit;

/// <summary>
/// The base class of a test that runs Earshot's actors. It is an Akka test kit, so <c>CreateTestProbe</c> and
/// <c>ExpectMsg</c> are at hand.
/// <para>
/// When a test ends, this class writes each network's seed and last packets to the test's output, which xUnit shows if
/// the test failed. It then fails the test if a filter matched no packet, because a fault that never struck proves
/// nothing.
/// </para>
/// </summary>
public abstract class NetworkTest : Akka.TestKit.Xunit2.TestKit
{
    private readonly ITestOutputHelper output;
    private readonly List<TestNetwork> networks = [];

    /// <summary>Takes the output that xUnit passes to a test class's constructor.</summary>
    protected NetworkTest(ITestOutputHelper output)
        : base("akka.loglevel = WARNING", output) => this.output = output;

    /// <summary>Builds a scenario's network. Nothing happens in it until the test moves its clock.</summary>
    /// <exception cref="Emulation.InputException">The scenario or one of its files cannot be used.</exception>
    protected TestNetwork Start(Scenario scenario)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        networks.Add(new TestNetwork(scenario));
        return networks[^1];
    }

    /// <summary>Builds the network of a scenario in YAML, after overrides such as <c>profile=sealed</c>.</summary>
    /// <exception cref="Emulation.InputException">The scenario or one of its files cannot be used.</exception>
    protected TestNetwork Start(string yaml, params string[] overrides) =>
        Start(Scenario.Parse(yaml, folder: null, overrides));

    /// <inheritdoc/>
    protected override void Dispose(bool disposing)
    {
        TestNetwork[] ended = [.. networks];
        networks.Clear();
        try
        {
            foreach (var network in ended)
                network.RequireThatEveryFilterMatched();
        }
        finally
        {
            foreach (var network in ended)
            {
                if (network.Exchange.HasUnshownLines)
                    output.WriteLine(network.Exchange.Show());
                network.Stop();
            }

            base.Dispose(disposing);
        }
    }
}
