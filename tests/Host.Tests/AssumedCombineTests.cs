namespace Earshot.Host.Tests;

public sealed class AssumedCombineTests : IDisposable
{
    private const string Assumed =
        "Up to 2 readings of a node fall in one interval of sensors.table.every. "
        + "They were averaged, because combine: mean was assumed.";

    private readonly TempFolder folder = new();

    [Theory]
    [InlineData("every: 1h", true, 3)]
    [InlineData("every: 1h, combine: mean", false, 3)]
    [InlineData("every: 1h, combine: sum", false, 6)]
    [InlineData("every: 1800s", false, 2)]
    public void A_run_and_inspect_tell_of_a_mean_that_nobody_asked_for(string keys, bool told, int first)
    {
        var (scenario, output) = (Write(keys), folder.PathOf("out"));

        var run = CommandLine.Run("run", scenario, "--json", "--out", output);

        Assert.Equal($"2024-01-01 10:00:00,{first},2,decoded", File.ReadLines($"{output}/kwh.csv").ElementAt(1));
        Assert.Equal(told, run.Json.GetProperty("notices").ToString().Contains(Assumed));
        Assert.Equal(told, CommandLine.Run("inspect", scenario).Out.Contains(Assumed));
    }

    [Fact]
    public void The_resolved_scenario_names_the_mean_and_replays_the_same_sums()
    {
        var run = CommandLine.Run("run", Write("every: 1h"), "--json", "--out", folder.PathOf("out"));
        var resolved = folder.PathOf("out/scenario.resolved.yaml");

        var replay = CommandLine.Run("run", resolved, "--json", "--out", folder.PathOf("replay"));

        Assert.Contains("combine: mean", File.ReadAllText(resolved));
        Assert.Equal(run.Json.GetProperty("tasks").ToString(), replay.Json.GetProperty("tasks").ToString());
        Assert.Equal(File.ReadAllText(folder.PathOf("out/kwh.csv")), File.ReadAllText(folder.PathOf("replay/kwh.csv")));
    }

    public void Dispose() => folder.Dispose();

    private string Write(string keys)
    {
        folder.Write("meters.csv", "time,n0,n1\n2024-01-01 10:00,1,1\n2024-01-01 10:30,3,1\n2024-01-01 11:00,5,1\n");
        return folder.Write(
            "site.yaml",
            $$$"""
            seed: 1
            network: {grid: {columns: 2, rows: 1, spacing: 1}, range: 1}
            sensors: {table: {file: meters.csv, {{{keys}}} }}
            tasks: [{name: kwh, query: n0, nodes: 2}]
            """
        );
    }
}
