using Earshot.Emulation.Deployments;
using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;
using Earshot.Emulation.Sensors;
using Earshot.Experiments.Coverage;
using Earshot.Reports.Pages;
using Earshot.Reports.Plans;
using Earshot.Reports.Profiles;

namespace Earshot.Reports.Runs;

/// <summary>
/// Builds the page of one run. <see cref="RunFiles"/> calls it once the run has ended.
/// <para>
/// This is the one place that unpacks the run's deployment. It decides which sections the page has and in what order,
/// and gives each only what it needs, such as the layout or the rules for rosters.
/// </para>
/// <para>
/// The sections write the page's text and tables. They leave empty slots for the map and the plots, which the page's
/// script draws in the browser, to fit the screen, from the JSON that <see cref="RunData"/> writes.
/// </para>
/// </summary>
internal static class RunReport
{
    private const int LongestScenario = 20_000;

    public static Page Of(RunResult result, RunRecording recording, string scenarioYaml)
    {
        var shown = new ShownTasks(result);
        var (sensors, detailed, listed) = (result.Scenario.Sensors, shown.Detailed, shown.Listed);
        var deployment = result.Deployment;
        var (policy, layout) = (deployment.Policy, deployment.Layout);
        var scene = (deployment.Sensors as AudioSuite)?.Scene;
        var phrases = new SchemePhrases(policy);
        var answer = RunPhrases.Answer(result) + RadioPhrases.Headline(result);
        var page = new Page($"{phrases.Title} of {NameOf(sensors)}", answer) { Folders = new(result.Scenario.Files) };
        OverviewSection.AddTo(page, result, phrases, deployment.Sensors.Frames, detailed);
        var towns = shown.Towns;
        foreach (var (i, town) in towns.Index())
            TownSection.AddTo(page, town, i);
        if (result.Towns.Count > 0)
            page.Section("In detail").Paragraph(shown.Explanation);
        if (sensors.Table is not null)
            ValuesSection.AddTo(page, detailed);
        if (result.Rooms.Count > 0)
            AddPlan(page, result, deployment);
        NetworkSection.AddTo(page, result.Scenario.Faults, result.Tasks);
        if (scene is not null)
            AudioSection.AddTo(page, layout, scene, phrases, detailed);
        AttackSection.AddTo(page, result, audio: scene is not null);
        if (policy.Rosters is { } rules)
            RosterSection.AddTo(page, rules, result.Tasks);
        FramesSection.AddTo(page, result, phrases, shown);
        LimitSection.AddTo(page, result.Tasks);
        if (sensors.Table is null)
            TruthSection.AddTo(page, listed, scene, phrases);
        TrafficSection.AddTo(page, listed);
        if (result.Scenario.Network.Radio is { } radio)
            RadioSection.AddTo(page, radio, ProfileTraits.HasPrice(result.Profile), detailed);
        AddScenario(page, scenarioYaml);
        var map = new MapData(result, layout, deployment.Topology, deployment.Tasks[0].Query);
        var (townScript, townStyle) = towns.Count > 0 ? (Assets.Read("town.js"), Assets.Read("town.css")) : ("", "");
        return page.Script(
            Assets.Read("data.js", "dom.js", "plot.js", "replay.js", "shading.js", "map.js", "figures.js") + townScript,
            RunData.Of(result, shown, recording, map, phrases, scene?.Talker),
            Assets.Read("run.css", "plan.css") + townStyle
        );
    }

    private static string NameOf(SensorSpec sensors) =>
        sensors.Table is { } table ? Path.GetFileName(table.File)
        : sensors.Random is not null ? "random data"
        : sensors.Acoustic is not null ? "simulated microphones"
        : "recorded microphones";

    private static void AddPlan(Page page, RunResult result, Deployment deployment)
    {
        var area = PlanArea.Around(deployment);
        var queryNodes = deployment.Tasks.Select(task => task.Query).ToHashSet();
        var site = new Site(
            area,
            result.Scenario.Rooms,
            deployment.Layout,
            queryNodes,
            result.Scenario.Sensors.Acoustic
        );
        var map = result.Verdict == Verdict.Interrupted ? null : IntelligibilityMap.Of(deployment, area);
        PlanSection.AddTo(page, result, site, map);
    }

    private static void AddScenario(Page page, string scenarioYaml)
    {
        page.Section("Run it again").Paragraph("In this report's folder:").Code($"earshot run {RunFiles.ScenarioName}");
        page.Folded("The scenario, with every default filled in", inside =>
            inside.Code(RunPhrases.Cut(page.Folders!.RemoveFrom(scenarioYaml), LongestScenario))
        );
    }
}
