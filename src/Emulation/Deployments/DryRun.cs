using Earshot.Codes;
using Earshot.Emulation.Scenarios;
using Earshot.Node.Setup;

namespace Earshot.Emulation.Deployments;

/// <summary>
/// Answers a question about a scenario without running it. Each method reads the scenario's files and plans a run under
/// the virtual clock, and throws the <see cref="InputException"/> that such a run would throw before it starts.
/// </summary>
internal static class DryRun
{
    public static void Check(Scenario scenario) => Plan(scenario);

    /// <summary>The warnings that a run would give about its input.</summary>
    public static IEnumerable<string> NoticesOf(Scenario scenario) => Plan(scenario).Notices;

    /// <summary>The code and timeouts that the nodes would get.</summary>
    public static NetworkPolicy PolicyOf(Scenario scenario) => Plan(scenario).Policy;

    /// <summary>What the planner would ask of a code. Null if the scenario gives its own.</summary>
    public static CodeNeeds? CodeNeedsOf(Scenario scenario) => Plan(scenario).Needs;

    private static Deployment Plan(Scenario scenario) => Deployment.Build(scenario, Clock.Virtual);
}
