using Earshot.Node.Formats;
using Earshot.Node.Messages;
using Earshot.Node.Rosters;
using Earshot.Node.Schemes;

namespace Earshot.Schemes.Rosters;

/// <summary>
/// One member's part in leaving out thin rows. A thin row is a row of a table in which too few members have a reading,
/// so that its sum would reveal too much about each.
/// <para>
/// Before each batch the root asks the tree who has a reading in which row, and announces the answer as the batch's
/// downlink. The announcement holds one "line" for each member, in the roster's order. A line is a bitmap with a bit
/// for each row, padded to whole bytes. Every member checks that its own line is true, and keeps back its readings in
/// the rows for which too few members' bits are set.
/// </para>
/// <para>
/// If statistics use several columns of the table, each column of each row counts as a row here. A column can thus be
/// left out of a row in which the others are summed.
/// </para>
/// </summary>
/// <param name="roster">The members' addresses, ascending.</param>
internal sealed class ThinRows(Feed feed, ITreePlace place, int[] roster, int self, int minGroup) : IDownlink
{
    private readonly int perFrame = feed.Format.Readings;

    private int Self => self;

    /// <summary>
    /// Answers a <see cref="RowQuery"/> for a subtree, by joining this node's line to the reports of its children.
    /// </summary>
    /// <param name="own">Null at a node that only relays.</param>
    public static RowReport Report(ThinRows? own, RowQuery query, Message?[] replies)
    {
        var line = own?.OwnLine(query.First, query.Count);
        RowReport[] below =
        [
            .. replies
                .OfType<RowReport>()
                .Where(report => report.Nodes.Count < RosterRules.LargestRoster)
                .Where(report => line is null || report.Bits.Count == (long)report.Nodes.Count * line.Length),
        ];
        return new RowReport(
            new Rope<int>(own is null ? [] : [own.Self], [.. below.Select(report => report.Nodes)]),
            new Rope<byte>(line ?? [], [.. below.Select(report => report.Bits)])
        );
    }

    /// <summary>
    /// A missing line would lose the batch. No frame is spent yet, so the root asks a second time before it goes on.
    /// </summary>
    public void Attach(Collect batch, Action<Collect> onAttached) => AskForLines(batch, first =>
        {
            if (first.Nodes.Count >= roster.Length)
                OnReported(first);
            else
                AskForLines(batch, OnReported);

            void OnReported(RowReport report) => onAttached(batch with { Downlink = Announce(batch.Count, report) });
        });

    public bool IsTrueOfThisNode(Collect batch)
    {
        var length = LineBytes(batch.Count);
        return batch.Downlink is { Bytes: var lines }
            && lines.Length == (long)roster.Length * length
            && lines
                .AsSpan(Array.BinarySearch(roster, self) * length, length)
                .SequenceEqual(OwnLine(batch.First, batch.Count));
    }

    public void Apply(Collect batch, int frame, Span<double> readings)
    {
        var (announced, first) = (
            new RowAnnouncement(batch.Downlink!, roster.Length, minGroup),
            (frame - batch.First) * perFrame
        );
        for (var row = 0; row < perFrame; row++)
        {
            if (announced.IsThin(first + row))
                readings[row] = double.NaN;
        }
    }

    private void AskForLines(Collect batch, Action<RowReport> onReported)
    {
        var query = new RowQuery(batch.Epoch, batch.First, batch.Count);
        place.Call(place.Children, query, replies => onReported(Report(this, query, replies)));
    }

    private int LineBytes(int frames) => ((frames * perFrame) + 7) / 8;

    /// <summary>A member that did not report is announced as having no readings.</summary>
    private Downlink Announce(int frames, RowReport report)
    {
        var length = LineBytes(frames);
        var (lines, reported, nodes) = (
            new byte[roster.Length * length],
            report.Bits.ToArray(),
            report.Nodes.ToArray()
        );

        // This node's own line comes first in the report. Copying backwards keeps a child from overwriting it.
        for (var i = nodes.Length - 1; i >= 0; i--)
        {
            if (Array.BinarySearch(roster, nodes[i]) is >= 0 and var member)
                reported.AsSpan(i * length, length).CopyTo(lines.AsSpan(member * length));
        }

        return new Downlink(lines);
    }

    private byte[] OwnLine(int firstFrame, int frames)
    {
        var (line, readings) = (new byte[LineBytes(frames)], new double[perFrame]);
        for (var frame = 0; frame < frames; frame++)
        {
            feed.Sensor.Read(firstFrame + frame, readings);
            for (var (row, bit) = (0, frame * perFrame); row < perFrame; row++, bit++)
            {
                if (!double.IsNaN(readings[row]))
                    line[bit >> 3] |= (byte)(1 << (bit & 7));
            }
        }

        return line;
    }
}
