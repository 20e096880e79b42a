using Earshot.Emulation;
using Earshot.Inputs.Tables;
using Earshot.Inputs.Text;

namespace Earshot.Inputs.Layouts;

/// <summary>Where the nodes of a file stand, in its order.</summary>
/// <param name="Ids">The nodes' ids.</param>
/// <param name="Points">Their places in metres or, if geographic, their longitude, latitude and 0.</param>
/// <param name="Geographic">Whether the places are in degrees.</param>
internal sealed record PositionTable(
    IReadOnlyList<string> Ids,
    IReadOnlyList<(double X, double Y, double Z)> Points,
    bool Geographic,
    TableDescription Description
)
{
    /// <summary>The radio model that the file defines, as a Cooja simulation does. Null if it defines none.</summary>
    public RadioMedium? Medium { get; init; }

    /// <summary>
    /// Given an id that matches no node, returns advice for the user if the file has that text somewhere, such as in
    /// another column. Otherwise it returns null.
    /// </summary>
    public Func<string, string?> RemedyForId { get; init; } = _ => null;

    /// <summary>Reads one more column, named by heading or by number from 1. Null if the file is not a table.</summary>
    public Func<string, AreaColumn>? ReadAreas { get; init; }
}

/// <summary>Collects nodes' positions. An id may appear more than once, but not with two different positions.</summary>
internal sealed class PositionList(string path)
{
    private readonly OrderedDictionary<string, ((double X, double Y, double Z)? Point, int Line)> nodes = [];

    /// <summary>How many nodes were listed, with or without a position.</summary>
    public int Listed => nodes.Count;

    public IEnumerable<(double X, double Y, double Z)> Points =>
        nodes.Values.Where(node => node.Point is not null).Select(node => node.Point!.Value);

    public IEnumerable<string> Unplaced => nodes.Where(node => node.Value.Point is null).Select(node => node.Key);

    /// <summary>A node's id and line number, for use in a message.</summary>
    public string NameOf(string id) => $"{Wording.Quote(id)} (line {nodes[id].Line})";

    public void Add(string id, (double X, double Y, double Z)? point, int line)
    {
        if (id.Length == 0)
        {
            throw new InputException(path, line, "This node has no id.", "Give it one, or remove it.");
        }
        if (point is var (x, y, z) && Math.Max(Math.Abs(x), Math.Max(Math.Abs(y), Math.Abs(z))) > Limits.Metres)
        {
            throw new InputException(
                path,
                line,
                "This node is too far from the origin to measure.",
                "Check its coordinates and their unit."
            );
        }

        if (!nodes.TryGetValue(id, out var earlier) || (earlier.Point is null && point is not null))
        {
            nodes[id] = (point, line);
        }
        else if (point is not null && point != earlier.Point)
        {
            throw new InputException(
                path,
                line,
                $"The id {Wording.Quote(id)} is also on line {earlier.Line}, at another place.",
                "If the node moved, keep one row. If they are two nodes, give each its own id, "
                    + "or name the column that tells them apart in network.positions.id."
            );
        }

        if (Listed > Limits.Nodes)
        {
            throw new InputException(
                path,
                line,
                $"The file has more than {Limits.Nodes:N0} nodes.",
                "Use part of the layout."
            );
        }
    }

    public PositionTable Finish(bool geographic, TableDescription description) =>
        Points.Any()
            ? new([.. nodes.Keys.Where(id => nodes[id].Point is not null)], [.. Points], geographic, description)
            : throw new InputException(path, null, "The file holds no positions.", "Check that it is the right file.");
}
