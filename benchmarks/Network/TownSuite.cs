using System.Globalization;
using System.Text.Json;

namespace Earshot.Benchmarks.Network;

/// <summary>A day of a town's meters under the masked profile, as whole processes, at two sizes.</summary>
internal static class TownSuite
{
    private const int Rows = 96;
    private const int MetersPerTransformer = 100;
    private const double Spacing = 20;

    /// <param name="args">Optionally, the larger number of meters.</param>
    public static int Run(string[] args)
    {
        var meters = 100_000;
        if (args is not [] && (args is not [var given] || !int.TryParse(given, out meters) || meters < 1000))
        {
            Console.Error.WriteLine("Give at most one argument: the larger number of meters, from 1000.");
            return 2;
        }

        using var bench = new Workbench();
        var (few, many) = (Write(bench, meters / 10), Write(bench, meters));

        // The small run is short, so it is made before and after the large one, and the quicker counts.
        var (before, large, after) = (bench.Run(few), bench.Run(many), bench.Run(few));
        var small = before.Seconds < after.Seconds ? before : after;
        var (groups, ratio) = (CheckedGroups(bench, meters), large.Seconds / small.Seconds);
        Measure.Print(
            $"{meters:N0} meters in {groups:N0} groups, {Rows} rows",
            $"{large} against {small} for {meters / 10:N0}, {ratio:0.0} times, "
                + $"or {large.ProcessorSeconds / small.ProcessorSeconds:0.0} times the processor time",
            "12",
            ratio <= 12
        );
        Measure.Print("Its peak memory", $"{large.Gigabytes:0.00} GB", "4", large.Gigabytes < 4);
        return 0;
    }

    /// <summary>How many groups ran. A time means nothing if the run left meters out or lost frames.</summary>
    private static int CheckedGroups(Workbench bench, int meters)
    {
        using var file = File.OpenRead(bench.PathOf($"out{meters}/result.json"));
        using var result = JsonDocument.Parse(file);
        var town = result.RootElement.GetProperty("towns")[0];
        return town.GetProperty("coverage").GetDouble() == 1
            ? town.GetProperty("groups").GetInt32()
            : throw new InvalidOperationException("Some meters are missing from the town's sums.");
    }

    /// <summary>Writes a town's files, and returns the command that runs it.</summary>
    private static string[] Write(Workbench bench, int meters)
    {
        var (random, start) = (new Random(1), new DateTime(2024, 1, 1));
        var ids = Enumerable.Range(0, meters).Select(meter => $"m{meter}").ToList();
        File.WriteAllLines(
            bench.PathOf($"meters{meters}.csv"),
            ids.Select((id, meter) => $"{id},{PlaceOf(meter, meters, random)}").Prepend("meter,x,y,transformer")
        );
        string Reading() => (random.Next(2000) / 1000.0).ToString(CultureInfo.InvariantCulture);
        File.WriteAllLines(
            bench.PathOf($"readings{meters}.csv"),
            Enumerable
                .Range(0, Rows)
                .Select(row => $"{start.AddMinutes(15 * row):s},{string.Join(',', ids.Select(_ => Reading()))}")
                .Prepend($"time,{string.Join(',', ids)}")
        );
        File.WriteAllText(
            bench.PathOf($"town{meters}.yaml"),
            $$"""
            profile: masked
            network: {positions: meters{{meters}}.csv, range: 45}
            sensors: {table: {file: readings{{meters}}.csv} }
            tasks: [{name: town, groups: {by: transformer, min_size: 15, max_size: 25} }]
            """
        );
        return [.. Workbench.ThisBuild, "run", $"town{meters}.yaml", "--seed", "1", "--out", $"out{meters}"];
    }

    /// <summary>
    /// Each transformer serves a square of ten by ten plots, and a meter stands anywhere on its plot.
    /// </summary>
    private static string PlaceOf(int meter, int meters, Random random)
    {
        var (transformer, plot) = Math.DivRem(meter, MetersPerTransformer);
        var (row, column) = Math.DivRem(transformer, (int)Math.Sqrt(meters / MetersPerTransformer));
        var x = ((column * 10) + (plot % 10) + random.NextDouble()) * Spacing;
        var y = ((row * 10) + (plot / 10) + random.NextDouble()) * Spacing;
        return FormattableString.Invariant($"{x:0.0},{y:0.0},T{transformer}");
    }
}
