using Earshot.Inputs.Text;

namespace Earshot.Emulation.Scenarios;

/// <summary>Checks that a scenario's layout, links and radio make sense together.</summary>
internal sealed class NetworkChecks(Scenario scenario)
{
    public void Check()
    {
        var network = scenario.Network;
        var file = network.Positions ?? network.PositionColumns?.File;
        if (network is { Disc: null, Grid: null, Links: not null } && file is null)
            RefuseDistances();
        else
            scenario.ExactlyOne("network", ("positions", file), ("disc", network.Disc), ("grid", network.Grid));
        if (network.PositionColumns is { } columns)
            CheckColumns(columns);

        // A positions file may state the radio range itself, which is known only once the file is read.
        CheckLinks(network, mayStateRange: file is not null);
        scenario.AtMostOne("network", ("bit_rate", network.BitRate), ("radio", network.Radio));
        CheckSize(network);
    }

    private void RefuseDistances()
    {
        (string Key, object? Value)[] needs =
        [
            ("sensors.acoustic", scenario.Sensors.Acoustic),
            ("sensors.recording", scenario.Sensors.Recording),
            ("rooms", scenario.Rooms.Count > 0 ? scenario.Rooms : null),
            .. scenario.Tasks.Select((task, index) => ($"tasks.{index}.radius", (object?)task.Radius)),
        ];
        if (Array.Find(needs, need => need.Value is not null).Key is { } key)
        {
            throw scenario.Error(
                key,
                $"{key} needs distances, but the network has links and no positions.",
                "Add network.positions, or use a table's readings and bound tasks by nodes or hops."
            );
        }
    }

    private void CheckColumns(PositionsSpec columns)
    {
        const string Path = "network.positions";
        if (columns.X is null != columns.Y is null || columns.Latitude is null != columns.Longitude is null)
        {
            throw scenario.Error(
                Path,
                $"{Path} names only one of two coordinates.",
                "Give both x and y, or both latitude and longitude."
            );
        }
        scenario.AtMostOne(Path, ("x", columns.X), ("latitude", columns.Latitude));
        scenario.AtMostOne(Path, ("z", columns.Z), ("latitude", columns.Latitude));
    }

    private void CheckLinks(NetworkSpec network, bool mayStateRange)
    {
        if (mayStateRange || scenario.Sensors.Recording is not null)
            scenario.AtMostOne("network", ("range", network.Range), ("links", network.Links));
        else
            scenario.ExactlyOne("network", ("range", network.Range), ("links", network.Links));
        if (network is { Shadowing: not null, Range: null } && !(mayStateRange && network.Links is null))
        {
            throw scenario.Error(
                "network.shadowing",
                "Shadowing needs a range to fade around.",
                "Give network.range and no links, or remove shadowing."
            );
        }
    }

    private void CheckSize(NetworkSpec network)
    {
        if (network.Disc?.Radius > Limits.Metres)
            throw scenario.Error("network.disc.radius", "The disc is too wide to measure.", "Use a smaller radius.");
        if (network.Grid is not { } grid)
            return;
        if ((long)grid.Columns * grid.Rows > Limits.Nodes)
        {
            throw scenario.Error(
                "network.grid",
                $"A grid of {grid.Columns} by {grid.Rows} has more than {Limits.Nodes:N0} nodes.",
                "Use fewer columns or rows."
            );
        }
        if (grid.Spacing * Math.Max(grid.Columns, grid.Rows) > Limits.Metres)
            throw scenario.Error("network.grid.spacing", "The grid is too wide to measure.", "Use a smaller spacing.");
    }
}
