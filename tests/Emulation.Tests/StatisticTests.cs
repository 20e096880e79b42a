using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;

namespace Earshot.Emulation.Tests;

public sealed class StatisticTests : IDisposable
{
    // Only two nodes have kvarh at time 2, and only two have kwh at time 3.
    private const string Readings = """
        time,id,kwh,kvarh
        1,n0,0.1,10
        1,n1,0.3,-20
        1,n2,0.7,30
        1,n3,-0.3,4000
        2,n0,1,7
        2,n1,1,
        2,n2,1,NA
        2,n3,,9
        3,n0,2,1
        3,n1,,2
        3,n2,,6
        3,n3,4,
        """;

    private readonly TempFolder folder = new();

    [Theory]
    [InlineData("raw", false)]
    [InlineData("plain", false)]
    [InlineData("paper", false)]
    [InlineData("hardened", false)]
    [InlineData("masked", true)]
    [InlineData("sealed", true)]
    public void Every_kind_is_exact_under_every_profile_and_rosters_leave_out_each_thin_column(
        string profile,
        bool thin
    )
    {
        var rows = Run(
            """
            [{name: avg, kind: mean}, {name: spread, kind: variance}, {name: busy, kind: count, above: 0.3},
             {name: shape, kind: histogram, edges: [0.3, 1]}, {name: mid, kind: quantile, q: 0.5, edges: [0, 0.3]},
             {name: reactive, kind: sum, of: kvarh}, {name: high, kind: count, above: 6, of: kvarh}]
            """,
            $"profile={profile}",
            "min_group=3"
        )
            .Tasks[0]
            .Rows;

        Assert.Equal(
            ["avg", "spread", "busy", "shape_0", "shape_1", "shape_2", "mid", "reactive", "high"],
            rows[0].Statistics.Keys
        );
        Assert.Equal([0.2, 0.13, 1, 2, 2, 0, 0.15, 4020, 3], rows[0].Statistics.Values);
        Assert.Equal([1, 0, 3, 0, 0, 3, 2.15, thin ? null : 16, thin ? null : 2], rows[1].Statistics.Values);
        Assert.Equal(thin ? [.. new double?[7], 9, 0] : [3, 1, 2, 0, 0, 2, 2.15, 9, 0], rows[2].Statistics.Values);
        Assert.Equal([0.8, 3, thin ? null : 6], rows.Select(row => row.Value));
        Assert.Equal(thin ? FrameStatus.Withheld : FrameStatus.Decoded, rows[2].Status);
    }

    [Theory]
    [InlineData("paper")]
    [InlineData("hardened")]
    public void A_small_variance_of_large_readings_loses_no_digits(string profile)
    {
        var rows = RunOn(
            "time,id,kwh\n1,n0,876543210.001\n1,n1,876543210.002\n1,n2,876543210.003\n1,n3,876543210.006\n"
                + "2,n0,-800000001\n2,n1,800000001\n",
            "[{name: spread, kind: variance}]",
            $"profile={profile}"
        )
            .Tasks[0]
            .Rows;

        Assert.Equal(3.5e-6, rows[0].Statistics["spread"]);
        Assert.Equal(1, rows[1].Statistics["spread"].Value / 640000001600000001, 1e-14);
    }

    [Theory]
    [InlineData(-0.3, 3, 4)]
    [InlineData(-0.31, 4, 4)]
    [InlineData(-0.29, 3, 3)]
    [InlineData(0.3, 1, 2)]
    [InlineData(0.7, 0, 1)]
    [InlineData(1e300, 0, 0)]
    [InlineData(-1e300, 4, 4)]
    [InlineData(1e-300, 3, 3)]
    public void A_threshold_is_compared_as_a_decimal(double threshold, double above, double atLeast)
    {
        var row = Run(
            FormattableString.Invariant(
                $"[{{name: a, kind: count, above: {threshold}}}, {{name: b, kind: histogram, edges: [{threshold}]}}]"
            )
        )
            .Tasks[0]
            .Rows[0];

        Assert.Equal([above, 4 - atLeast, atLeast], row.Statistics.Values);
    }

    [Fact]
    public void A_quantile_with_edges_beyond_the_table_stays_within_its_range()
    {
        var result = Run("[{name: q, kind: quantile, q: 0.5, edges: [-500, 500]}]");
        var (min, max) = (result.Scenario.Sensors.Table.Min.Value, result.Scenario.Sensors.Table.Max.Value);

        Assert.Equal((min + max) / 2, result.Tasks[0].Rows[0].Statistics["q"].Value, 1e-12);
    }

    [Theory]
    [InlineData("0", -0.15)]
    [InlineData("0.25", -0.15)]
    [InlineData("0.26", 0.1)]
    [InlineData("0.75", 0.35)]
    [InlineData("1", 2.25)]
    public void A_quantile_is_the_middle_of_its_bin_and_the_outer_bins_end_with_the_table(string q, double expected)
    {
        var result = Run($"[{{name: q, kind: quantile, q: {q}, edges: [0, 0.2, 0.5]}}]");

        Assert.Equal((expected, 1.75), (result.Tasks[0].Rows[0].Statistics["q"], result.Statistics[0].LargestError));
        Assert.Contains(result.Notices, notice => notice.Contains("'q' is not exact, and can be off by up to 1.75."));
    }

    [Fact]
    public void Clipping_applies_to_the_tables_value_under_any_name_and_to_no_other_column()
    {
        var result = Run(
            """
            [{name: same, kind: sum, of: "3"}, {name: other, kind: sum, of: KVARH}, {name: busy, kind: count, above: 1}]
            """,
            "sensors.table.min=0",
            "sensors.table.max=0.5"
        );

        Assert.Equal([0.9, 4020, 0], result.Tasks[0].Rows[0].Statistics.Values);
        Assert.Equal([0, 2, 1], result.Statistics.Select(statistic => statistic.Symbols));
        Assert.Single(result.Notices, notice =>
            notice.Contains("'busy' has a threshold beyond the table's min or max")
        );
    }

    [Fact]
    public void Statistics_share_their_symbols_and_the_run_counts_what_they_reveal()
    {
        var result = Run(
            """
            [{name: avg, kind: mean}, {name: spread, kind: variance}, {name: shape, kind: histogram, edges: [0.3, 1]},
             {name: top, kind: quantile, q: 1, edges: [0.7, 1]}, {name: busy, kind: count, above: 0.9}]
            """,
            "profile=plain"
        );

        // Each of three rows has the sum, the squares, three thresholds and the count.
        Assert.Equal(3 * 6, result.Code.L);
        Assert.Empty(result.Statistics[0].Leak);
        Assert.Equal(2 / 3.0, result.Statistics[1].Leak["all_values"]);
        Assert.Equal([1 / 3.0, 2 / 3.0], result.Statistics[3].Leak.Values);
        Assert.Contains(
            "task1: 'top' is not exact, and can be off by up to 1.5. It shows a query node how many readings are in "
                + "each of 3 bins. Of 3 decoded rows, a bin holds exactly one reading in 1 (33.3%), and all are in one "
                + "bin in 2 (66.7%).",
            result.Notices
        );
    }

    [Fact]
    public void A_task_without_statistics_runs_beside_one_with_them()
    {
        var tasks = Run(
            "[{name: reactive, kind: mean, of: kvarh}]",
            "tasks.1={query: n3, nodes: 4, weights: {n0: -2.5}}",
            "profile=hardened"
        ).Tasks;

        Assert.Equal([1005, 8, 3], tasks[0].Rows.Select(row => row.Statistics["reactive"]));
        Assert.Equal(new Row("1", 0.45, 4, FrameStatus.Decoded, 0.45), tasks[1].Rows[0]);
        Assert.Empty(tasks[1].Rows[0].Statistics);
    }

    [Fact]
    public void A_frame_is_not_withheld_while_another_column_of_it_is_summed()
    {
        var task = Run(
            "[{name: reactive, kind: sum, of: kvarh}]",
            "profile=masked",
            "min_group=3",
            "sensors.table.rows_per_frame=1"
        ).Tasks[0];

        Assert.Equal((3, 9), (task.Frames.Decoded, task.Rows[2].Statistics["reactive"]));
    }

    [Fact]
    public void A_gap_is_filled_with_the_last_reading_in_each_column_but_not_before_the_first()
    {
        var result = RunOn(
            "time,id,kwh,kvarh\n1,n0,1,\n2,n0,,5\n2,n1,10,\n3,n1,20,7\n4,n2,100,\n",
            "[{name: reactive, kind: sum, of: kvarh}]",
            "sensors.table.fill=last",
            "sensors.table.repeat=2"
        );

        var rows = result.Tasks[0].Rows;
        Assert.Equal([1, 11, 21, 121, 1, 11, 21, 121], rows.Select(row => row.Value));
        Assert.Equal([null, 5, 12, 12, null], rows.Take(5).Select(row => row.Statistics["reactive"]));
        Assert.Contains(result.Notices, notice => notice.StartsWith("Filled with the node's last reading: 4 missing"));
        Assert.Contains(result.Notices, notice => notice.StartsWith("Column 'kvarh': Filled") && notice.Contains('3'));
    }

    [Theory]
    [InlineData("{name: a, kind: sum, of: kvah}", "seed=1", "no column 'kvah'", "kvarh")]
    [InlineData("{name: a, kind: sum, of: id}", "seed=1", "Column 'id': Two of node, time and value", "its own column")]
    [InlineData("{name: a, kind: histogram, edges: [2, 1]}", "seed=1", "the edge 1 after 2", "ascending")]
    [InlineData("{name: a, kind: quantile, q: 1, edges: [1, 1]}", "seed=1", "the edge 1 after 1", "each once")]
    [InlineData("{name: a, kind: histogram, edges: []}", "seed=1", "has 0 edges", "from 1 to")]
    [InlineData("{name: a, kind: quantile, q: 95, edges: [1]}", "seed=1", "q cannot be 95", "from 0 to 1")]
    [InlineData("{name: Value, kind: sum}", "seed=1", "a column called 'Value'", "other than")]
    [InlineData("{name: a, kind: sum}, {name: A, kind: mean}", "seed=1", "both use the name 'A'", "Rename")]
    [InlineData("{name: a_1, kind: sum}, {name: a, kind: histogram, edges: [1]}", "seed=1", "name 'a_1'", "Rename")]
    [InlineData("{name: a, kind: sum}", "sensors={random: {frames: 1}}", "from a table", "sensors.table")]
    [InlineData("{name: a, kind: sum, of: n1}", "sensors.table={file: readings.csv}", "wide table", "Remove of")]
    [InlineData("{name: a, kind: sum}", "tasks.0.weights={n0: 2}", "cannot have weights", "Remove the weights")]
    [InlineData("{name: a, kind: variance}", "code={p: 251, n: 20, l: 8}", "'a' overflows p = 251", "p = 7411")]
    [InlineData(
        "{name: a, kind: histogram, edges: [0, 1]}",
        "code={p: 251, n: 20, l: 3}",
        "'a' does not fit",
        "code.l"
    )]
    [InlineData(
        "{name: a, kind: variance}",
        "sensors.table.rows_per_frame=30000",
        "'a' does not fit",
        "rows_per_frame"
    )]
    public void A_statistic_that_cannot_work_is_refused_with_a_remedy(
        string statistics,
        string setting,
        string cause,
        string remedy
    )
    {
        var error = Assert.Throws<InputException>(() => Run($"[{statistics}]", setting));

        Assert.Contains(cause, error.Cause);
        Assert.Contains(remedy, error.Remedy);
    }

    [Fact]
    public void The_prime_that_a_refusal_names_is_enough() =>
        Assert.Equal(
            0.13,
            Run("[{name: a, kind: variance}]", "code={p: 7411, n: 20, l: 8}").Tasks[0].Rows[0].Statistics["a"]
        );

    public void Dispose() => folder.Dispose();

    private RunResult Run(string statistics, params string[] settings) => RunOn(Readings, statistics, settings);

    private RunResult RunOn(string table, string statistics, params string[] settings)
    {
        folder.Write("readings.csv", table + "\n");
        var result = Emulator.Run(
            Scenario.Parse(
                $$"""
                seed: 1
                network: {grid: {columns: 2, rows: 2, spacing: 1}, range: 2}
                sensors: {table: {file: readings.csv, node: id, value: kwh} }
                tasks: [{query: n0, nodes: 4, statistics: {{statistics.ReplaceLineEndings(" ")}} }]
                """,
                folder.Root,
                settings
            )
        );
        Assert.Empty(result.Failures);
        return result;
    }
}
