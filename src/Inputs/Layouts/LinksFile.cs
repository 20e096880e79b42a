using Earshot.Inputs.Cells;
using Earshot.Inputs.Formats;
using Earshot.Inputs.Tables;
using Earshot.Inputs.Text;

namespace Earshot.Inputs.Layouts;

/// <summary>Reads measured delivery ratios between nodes into a <see cref="LinkTable"/>.</summary>
/// <remarks>
/// The file is either a list, with a sender, a receiver and a probability in each row, or a <see cref="LinkMatrix"/>.
/// If a list has a column of times or channels, the rows of each link are averaged. The emulation's link model calls
/// this for a scenario that names a file of links, and so does the <c>inspect</c> command.
/// </remarks>
internal static class LinksFile
{
    // The key of the list to read if the file is a JSON graph, which holds both nodes and links.
    private const string Part = "links";

    private static readonly string[] SenderNames = OfNode("sender from source src tx transmitter");
    private static readonly string[] ReceiverNames = OfNode("receiver to destination dest dst target rx");
    private static readonly string[] DeliveryNames = (
        "delivery probability prob prr pdr deliveryrate deliveryratio rate p deliveryprobability successrate "
        + "successratio packetdeliveryratio packetreceptionratio packetreceptionrate ratio"
    ).Split(' ');
    private static readonly string[] RoundNames = ["datetime", "time", "timestamp", "date", "channel", "channels"];

    /// <summary>
    /// Whether the file clearly holds links: its header names a sender and a receiver, or it is a matrix with ids.
    /// </summary>
    public static bool Recognises(InputFile file) =>
        GraphTable.Has(file, Part, table =>
            table.Sample.Any(IsHeader) || LinkMatrix.Find(table) is { RowsNamed: true }
        );

    /// <param name="order">The layout's node ids in order, for a matrix that has no ids of its own.</param>
    public static LinkTable Read(string path, ICollection<string> notices, IReadOnlyList<string>? order = null) =>
        Read(InputFile.Of(path), notices, order);

    public static LinkTable Read(InputFile file, ICollection<string> notices, IReadOnlyList<string>? order = null)
    {
        var table = GraphTable.Open(file, Part, notices);
        if (table.FindHeader(IsHeader) || LinkMatrix.Find(table) is not { } matrix)
        {
            return ReadList(table);
        }
        // The first word of the top left cell says what the rows are, so rx/tx means that they are the receivers.
        var corner = CoordinateHeadings.Words(matrix.RowsNamed ? matrix.Header![0] : "");
        return matrix.Read(table, order, transposed: corner.Take(1).Any(ReceiverNames.Contains));
    }

    private static string[] OfNode(string names) =>
        [
            .. from suffix in (string[])["", "id", "node", "nodeid", "mote"]
            from name in names.Split(' ')
            select name + suffix,
        ];

    private static bool IsHeader(TableRow row) =>
        Headings.Find(row, SenderNames) >= 0 && Headings.Find(row, ReceiverNames) >= 0;

    private static LinkTable ReadList(TableFile table)
    {
        var (from, to, rate) = FindColumns(table);
        var round = table.Header is { } header ? Headings.Find(header, RoundNames) : -1;
        table.Assign("sender", from);
        table.Assign("receiver", to);
        table.Assign(round < 0 ? "delivery" : "delivery, averaged for each link", rate);
        var (links, inPercent) = (
            new LinkList(table, [rate], series: round >= 0),
            table.Header?[rate].Contains('%') == true
        );
        var (unmeasured, unaddressed) = (new RowNotice(), new RowNotice());
        foreach (var row in table.Data(lastNeeded: 0))
        {
            var addressed = row[from].Length > 0 && row[to].Length > 0;
            if (!addressed && round < 0)
            {
                throw table.Error(
                    row.Line,
                    "This row lacks its sender or receiver.",
                    "Write sender, receiver and probability, or remove the row."
                );
            }

            if (!addressed)
            {
                unaddressed.Add(row.Line);
            }
            else if (Numeral.IsMissing(row[rate]))
            {
                unmeasured.Add(row.Line);
            }
            else
            {
                links.Add(row[from], row[to], row[rate], inPercent, row.Line);
            }
        }
        unaddressed.Report(table, "This row lacks its sender or receiver, so it was left out");
        unmeasured.Report(table, "This link has no probability, so it was left out");
        return links.Finish();
    }

    private static (int From, int To, int Rate) FindColumns(TableFile table)
    {
        const string NameThem =
            "Head the columns sender, receiver and probability. "
            + "For a matrix, put the same ids in the first row and the first column.";
        if (table.Header is { } header)
        {
            var (from, to, rate) = (
                Headings.Find(header, SenderNames),
                Headings.Find(header, ReceiverNames),
                Headings.Find(header, DeliveryNames)
            );
            Headings.RefuseRepeats(table, from, to, rate);
            // The delivery column is never guessed, because a column with an unknown heading might be a loss rate or a
            // distance.
            return rate >= 0
                ? (from, to, rate)
                : throw table.Error(header.Line, "No column is headed as the probability of delivery.", NameThem);
        }
        table.FindData(
            row =>
                Numeral.IsNumber(row[2].TrimEnd('%', ' '))
                || (row.Width == 2 && row.Cells.Take(2).All(cell => cell.Any(char.IsAsciiDigit))),
            "a sender, a receiver and a probability"
        );
        if (table.Width != 3)
        {
            throw table.Error(
                table.FirstFullRow.Line,
                $"The table has {table.Width} columns, and no header that says which to use.",
                NameThem
            );
        }

        if (table.Header is { } unknown)
        {
            if (
                Headings.Find(unknown, DeliveryNames) != 2
                || Headings.Find(unknown, SenderNames) > 0
                || Headings.Find(unknown, ReceiverNames) == 0
            )
            {
                throw table.Error(unknown.Line, "This row is neither a link nor a header with known names.", NameThem);
            }

            table.Notice(
                unknown.Line,
                $"The column {Wording.Quote(unknown[0])} was read as the sender, "
                    + $"and {Wording.Quote(unknown[1])} as the receiver."
            );
        }
        return (0, 1, 2);
    }
}
