using Earshot.Emulation.Groups;
using Earshot.Emulation.Layouts;
using Earshot.Emulation.Scenarios;
using Earshot.Radio.Channels;

namespace Earshot.Emulation.Tests;

public sealed class GroupPlanTests : IDisposable
{
    private const string Pairs = "min_size: 2, max_size: 2";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Random_layouts_are_covered_as_far_as_arithmetic_allows_whatever_the_order_of_the_rows()
    {
        for (var seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            var (min, oneHop) = (random.Next(2, 7), seed % 3 == 0);
            var (max, range) = (min + random.Next(3) * random.Next(5), random.Next(oneHop ? 20 : 12, 40));
            string[] rows =
            [
                .. Enumerable
                    .Range(0, random.Next(80, 160))
                    .Select(i => (Id: i, X: random.Next(100), Y: random.Next(100)))
                    .Select(at => $"m{at.Id},{at.X},{at.Y},{(seed % 2 == 0 ? at.X / 40 : random.Next(2))}"),
            ];
            var groups = $"by: area, min_size: {min}, max_size: {max}";

            var made = Plan(Table(rows, range), groups, oneHop);
            random.Shuffle(rows);

            AssertSound(made, min, max, oneHop, rows.ToDictionary(row => row.Split(',')[0], row => row.Split(',')[3]));
            Assert.Equal(made.Names, Plan(Table(rows, range), groups, oneHop).Names);
        }
    }

    [SharedTheory]
    [InlineData(30, 152, 2)]
    [InlineData(60, 7, 0)]
    [InlineData(100, 4, 0)]
    [InlineData(200, 0, 0)]
    public void Real_meters_form_compact_groups_that_seldom_need_relays(int range, int unplaced, int mostRelayed)
    {
        var path = Folders.Shared("data/meters/meters.csv");

        var made = Plan($"positions: '{path}', range: {range}", "by: transformer, min_size: 10, max_size: 25");

        AssertSound(made, 10, 25, false, File.ReadLines(path).ToDictionary(row => row[..4], row => row.Split(',')[3]));
        Assert.Equal(unplaced, made.Plan.Unplaced.Count);
        Assert.InRange(made.Relayed, 0, mostRelayed);
        Assert.InRange(made.MeanDistance, 0, 55);
    }

    [Fact]
    public void A_grid_falls_into_squares_around_their_middles()
    {
        var made = Plan("grid: {columns: 3, rows: 12, spacing: 1}, range: 1", "min_size: 9, max_size: 9");

        Assert.Equal(["n13", "n22", "n31", "n4"], made.Names.Select(group => group.Split(' ')[0]).Order());
        Assert.Equal((4 + (4 * Math.Sqrt(2))) / 9, made.MeanDistance, 1e-5);
    }

    [Fact]
    public void Groups_follow_the_links_around_a_bend()
    {
        // Two streets run side by side, out of each other's range, and meet at one end.
        var rows = Enumerable.Range(0, 40).Select(i => $"m{i},{i / 2 * 10},{i % 2 * 15},a").Append("end,-5,7,a");

        var made = Plan(Table(rows, 10), "min_size: 5, max_size: 8");

        Assert.Equal((0, 0), (made.Plan.Unplaced.Count, made.Relayed));
    }

    [Fact]
    public void Links_alone_give_connected_groups_with_central_query_nodes()
    {
        string[] ring = [.. Enumerable.Range(0, 30).Select(i => $"k{i * 7 % 30}")];
        var links = ring.Select((id, i) => $"{id},{ring[(i + 1) % 30]},1\n{ring[(i + 1) % 30]},{id},1\n");

        var made = Plan($"links: '{folder.Write("links.csv", string.Concat(links))}'", "min_size: 5, max_size: 5");

        Assert.Equal(6, made.Plan.Groups.Count);
        Assert.All(made.Plan.Groups, group => Assert.Equal([0, 1, 1, 2, 2], made.Hops(group)));
    }

    [Fact]
    public void The_date_line_parts_no_neighbours()
    {
        var path = folder.Write("p.csv", "id,lat,lon\na,5,179.999\nb,5,-179.999\nc,5.01,179.999\nd,5.01,-179.999\n");

        Assert.Equal(["a b", "c d"], Plan($"positions: '{path}', range: 5000", Pairs).Sets);
    }

    [Fact]
    public void Nodes_at_one_point_are_all_placed()
    {
        var made = Plan(Table(Enumerable.Range(0, 50).Select(i => $"m{i},3,3,a"), 1), "min_size: 7, max_size: 8");

        Assert.Equal([7, 7, 7, 7, 7, 7, 8], made.Plan.Groups.Select(group => group.Members.Length).Order());
    }

    [Fact]
    public void Each_node_left_out_has_its_reason_and_the_notice_has_the_remedies()
    {
        string[] rows =
        [
            .. Enumerable.Range(0, 4).Select(i => $"a{i},{i * i},0,A"),
            "blank,0,1,",
            "small,0,2,a",
            "alone,50,0,A",
            "far1,90,0,A",
            "far2,91,0,A",
        ];

        var made = Plan(Table(rows, 5), "by: area, min_size: 3, max_size: 3");

        Assert.Equal(["a0 a1 a2"], made.Sets);
        Assert.Equal(
            [
                "a3: It is left over when the 4 nodes of 'A' in its connected part form groups of 3.",
                "alone: It has no link to any node.",
                "blank: It has no value in the column 'area'.",
                "far1: Its connected part of the network has 2 nodes of 'A', and min_size is 3.",
                "far2: Its connected part of the network has 2 nodes of 'A', and min_size is 3.",
                "small: Its area 'a' has 1 node, and min_size is 3.",
            ],
            made.Plan.Unplaced.Select(each => $"{made.Layout.Ids[each.Node]}: {each.Reason}")
        );
        Assert.Contains("differ only in case or spaces, and were kept apart: 'A' and 'a'", made.Notices[0]);
        Assert.StartsWith("Task task1 leaves 6 of 9 nodes in no group. For 2 nodes (far1, far2),", made.Notices[1]);
        Assert.Contains("Raise max_size to 4", made.Notices[1]);
    }

    [Fact]
    public void One_hop_makes_stars_of_a_line_and_names_the_rest()
    {
        var made = Plan("grid: {columns: 10, rows: 1, spacing: 1}, range: 1", "min_size: 3, max_size: 10", true);

        Assert.Equal(3, made.Plan.Groups.Count);
        Assert.Contains("one hop", Assert.Single(made.Plan.Unplaced).Reason);
    }

    [Theory]
    [InlineData("id,x,y,Area (code)\na,0,0,1\nb,1,0,2\nc,2,0,1\nd,3,0,2", "area")]
    [InlineData("feeder_id,meter,x,y\n1,a,0,0\n2,b,1,0\n1,c,2,0\n2,d,3,0", "feeder_id")]
    [InlineData("area;id;x;y\n1;a;0;0\n 2 ;b;1;0\n1;c;2;0\n2;d;3;0\n;d;3;0", "1")]
    [InlineData(
        """
            [{"id": "a", "x": 0, "y": 0, "area": 1}, {"id": "b", "x": 1, "y": 0, "area": 2},
             {"id": "c", "x": 2, "y": 0, "area": 1}, {"id": "d", "x": 3, "y": 0, "area": 2}]
            """,
        "area"
    )]
    public void The_column_is_found_by_heading_or_number_in_any_table(string text, string by) =>
        Assert.Equal(
            ["a c", "b d"],
            Plan($"positions: '{folder.Write("p", text)}', range: 1", $"by: {by}, {Pairs}").Sets
        );

    [Fact]
    public void What_cannot_form_a_group_is_refused_with_the_remedy()
    {
        static string Refusal(string network, string groups) =>
            Assert.Throws<InputException>(() => Plan(network, groups)).Message;
        const string Grid = "grid: {columns: 2, rows: 2, spacing: 2}, range: 1";
        var table = Table(["a,0,0,A", "b,1,0,B"], 1);

        Assert.Contains("the layout has 4 nodes. Lower min_size", Refusal(Grid, "min_size: 5, max_size: 9"));
        Assert.Contains(
            "no link at all for 4 nodes (n0, n1, n2 and 1 more). Raise network.range",
            Refusal(Grid, Pairs)
        );
        Assert.Contains("no column 'area'. Remove by", Refusal(Grid, $"by: area, {Pairs}"));
        Assert.Contains("no column 'arae'. Did you mean 'area'?", Refusal(table, $"by: arae, {Pairs}"));
        Assert.Contains("the area has fewer than 2 nodes", Refusal(table, $"by: area, {Pairs}"));
        Assert.Contains(
            "p.csv:3: The node 'a' has 'B'",
            Refusal(Table(["a,0,0,A", "a,0,0,B"], 1), $"by: area, {Pairs}")
        );
    }

    private static void AssertSound(Made made, int min, int max, bool oneHop, Dictionary<string, string> areaOf)
    {
        var (groups, all) = (made.Plan.Groups, Enumerable.Range(0, made.Layout.Count).ToArray());
        var partOf = new int?[all.Length];
        foreach (var start in all.Where(node => partOf[node] is null))
        {
            foreach (var node in made.HopsWithin(all, start).Keys)
                partOf[node] = start;
        }
        (string, int?) PoolOf(int node) => (areaOf[made.Layout.Ids[node]], partOf[node]);

        var unplaced = made.Plan.Unplaced.Select(each => each.Node).ToList();
        Assert.Equal(all, groups.SelectMany(group => group.Members).Concat(unplaced).Order());
        foreach (var group in groups)
        {
            Assert.InRange(group.Members.Length, min, max);
            Assert.Equal(group.Area, Assert.Single(group.Members.Select(PoolOf).Distinct()).Item1);
            var trees = group.Members.Select(node => made.HopsWithin(group.Members, node));
            var ranks = trees.Select(hops => (-hops.Count, hops.Values.Max())).ToList();
            Assert.Equal(ranks.Min(), ranks[0]);
            Assert.True(!oneHop || ranks[0] == (-group.Members.Length, 1));
        }
        if (!oneHop)
        {
            var least = all.CountBy(PoolOf).Sum(pool => Math.Max(0, pool.Value - (pool.Value / min * max)));
            Assert.Equal(least, unplaced.Count);
        }
    }

    private static Made Plan(string network, string groups, bool oneHop = false)
    {
        var scenario = Scenario.Parse(
            $"{{network: {{{network}}}, sensors: {{random: {{frames: 1}}}}, tasks: [{{groups: {{{groups}}}}}]}}"
        );
        var (layout, topology, _) = LinkModel.Build(scenario, 1, []);
        List<string> notices = [];
        return new(GroupPlanner.Plan(scenario, 0, layout, topology, oneHop, notices), layout, topology, notices);
    }

    private string Table(IEnumerable<string> rows, int range) =>
        $"positions: '{folder.Write("p.csv", string.Join('\n', rows.Prepend("id,x,y,area")))}', range: {range}";

    private sealed record Made(GroupPlan Plan, Layout Layout, Topology Topology, List<string> Notices)
    {
        public IEnumerable<string> Names => Plan.Groups.Select(group => Named(group.Members));

        public IEnumerable<string> Sets => Plan.Groups.Select(group => Named(group.Members.Order())).Order();

        public int Relayed => Plan.Groups.Count(group => Hops(group).Contains(-1));

        public double MeanDistance =>
            Plan
                .Groups.SelectMany(group => group.Members, (group, node) => (Query: group.Members[0], Node: node))
                .Average(pair => Layout.Positions[pair.Query].DistanceTo(Layout.Positions[pair.Node]));

        /// <summary>Each member's hops from the query node without relays, or -1.</summary>
        public int[] Hops(PlannedGroup group)
        {
            var hops = HopsWithin(group.Members, group.Members[0]);
            return Array.ConvertAll(group.Members, node => hops.GetValueOrDefault(node, -1));
        }

        public OrderedDictionary<int, int> HopsWithin(int[] nodes, int start)
        {
            var hops = new OrderedDictionary<int, int> { [start] = 0 };
            for (var next = 0; next < hops.Count; next++)
            {
                var (node, away) = hops.GetAt(next);
                foreach (var neighbour in Topology.Neighbours(node).ToArray().Where(nodes.Contains))
                    hops.TryAdd(neighbour, away + 1);
            }
            return hops;
        }

        private string Named(IEnumerable<int> nodes) => string.Join(' ', nodes.Select(node => Layout.Ids[node]));
    }
}
