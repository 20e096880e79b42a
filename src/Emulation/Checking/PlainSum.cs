using Earshot.Emulation.Sensors;
using Earshot.Emulation.Statistics;
using Earshot.Node.Formats;
using Earshot.Node.Keys;
using Earshot.Node.Messages;
using Earshot.Node.Setup;
using Earshot.Node.Summing;

namespace Earshot.Emulation.Checking;

/// <summary>
/// Sums nodes' raw readings outside the network, for the graders. Nothing here flows back to an actor.
/// </summary>
internal sealed class PlainSum(NetworkPolicy policy, long seed, TaskId task, Calibration calibration) : IDisposable
{
    private readonly Dictionary<int, Feed> feeds = [];
    private readonly Dictionary<int, WordMaker> makers = [];
    private readonly double[] readings = new double[calibration.Format.Readings];
    private readonly int[] term = new int[policy.Code.L];
    private (int[] Nodes, Feed[] Feeds) current = ([], []);

    public Calibration Calibration => calibration;

    /// <summary>A column with fewer readings than this in some row is left out of that row.</summary>
    public int LeastInRow { get; init; }

    /// <summary>The result of the last call to <see cref="AddUp"/>.</summary>
    public Truth Truth { get; } = new(calibration.Format);

    /// <param name="message">
    /// Unless it is empty, this receives the sum of the messages that the nodes encoded, including their dither.
    /// </param>
    public void AddUp(int frame, int[] nodes, Span<int> message = default)
    {
        if (current.Nodes != nodes)
        {
            current = (
                nodes,
                Array.ConvertAll(nodes, node =>
                    feeds.TryGetValue(node, out var feed) ? feed : feeds[node] = calibration.Open(node)
                )
            );
        }

        AddUpWithout(frame, [], message);
        if (LeastInRow > 1 && Truth.Present.AsSpan().ContainsAnyInRange(1, LeastInRow - 1))
        {
            AddUpWithout(
                frame,
                [.. Enumerable.Range(0, readings.Length).Where(row => Truth.Present[row] < LeastInRow)],
                message
            );
        }
    }

    public void Dispose()
    {
        foreach (var maker in makers.Values)
            maker.Dispose();
    }

    private void AddUpWithout(int frame, int[] rowsLeftOut, Span<int> message)
    {
        Truth.Clear();
        message.Clear();
        for (var i = 0; i < current.Nodes.Length; i++)
        {
            var feed = current.Feeds[i];
            feed.Sensor.Read(frame, readings);
            foreach (var row in rowsLeftOut)
                readings[row] = double.NaN;
            calibration.Statistic.AddTo(Truth, feed.Format, readings);
            if (message.IsEmpty)
                continue;
            MakerOf(current.Nodes[i]).Quantise(frame, feed.Format, readings, term);
            policy.Code.Field.AddTo(message, term);
        }

        calibration.Statistic.Complete(Truth);
    }

    private WordMaker MakerOf(int node) =>
        makers.TryGetValue(node, out var maker)
            ? maker
            : makers[node] = new WordMaker(policy, new Secrets(seed, node), task);
}
