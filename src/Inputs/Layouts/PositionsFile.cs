using Earshot.Emulation;
using Earshot.Inputs.Text;

namespace Earshot.Inputs.Layouts;

/// <summary>A format for node positions that is not a table, such as a Cooja simulation.</summary>
internal interface ILayoutFormat
{
    bool Claims(InputFile file);

    PositionTable Read(InputFile file, ICollection<string> notices);
}

/// <summary>Reads the nodes' ids and positions from a user's file into a <see cref="PositionTable"/>.</summary>
/// <remarks>
/// Each <see cref="ILayoutFormat"/> is asked first whether it recognises the file. Any other file is read as a table:
/// <see cref="PositionColumns"/> finds the columns of ids and coordinates, and <see cref="PositionRows"/> reads and
/// checks the rows. The result is in metres or in degrees, and the caller projects degrees. The emulation calls this to
/// build a scenario's layout, and so does the <c>inspect</c> command.
/// </remarks>
internal static class PositionsFile
{
    // The key of the list to read if the file is a JSON graph, which holds both nodes and links.
    private const string Part = "nodes";

    private static readonly ILayoutFormat[] Formats = [new CoojaFormat()];

    /// <summary>
    /// Whether the file clearly holds positions: an <see cref="ILayoutFormat"/> recognises it, or its header names
    /// coordinates.
    /// </summary>
    public static bool Recognises(InputFile file) =>
        Array.Exists(Formats, format => format.Claims(file))
        || GraphTable.Has(file, Part, table => table.Sample.Any(CoordinateHeadings.AreIn));

    public static PositionTable Read(string path, ICollection<string> notices) =>
        Read(new PositionOptions(path), notices);

    public static PositionTable Read(PositionOptions options, ICollection<string> notices) =>
        Read(InputFile.Of(options.File), options, notices);

    public static PositionTable Read(InputFile file, PositionOptions options, ICollection<string> notices) =>
        Array.Find(Formats, format => format.Claims(file)) switch
        {
            null => PositionRows.Read(GraphTable.Open(file, Part, notices), options),
            _ when options.Columns.Any() => throw new InputException(
                file.Path,
                null,
                "The file is not a table, so it has no columns to name.",
                "Give network.positions its path alone."
            ),
            var format => format.Read(file, notices),
        };
}
