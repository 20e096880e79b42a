using Earshot.Emulation.Results;
using Earshot.Emulation.Sensors;
using Earshot.Emulation.Sites;
using Earshot.Node.Formats;
using Earshot.Node.Messages;
using Earshot.Node.Words;
using Earshot.Query;

namespace Earshot.Emulation.Checking;

/// <summary>Grades frames against the plain sum of their contributors' raw readings. Nothing here flows back to an actor.</summary>
internal sealed class Grader(Site site, TaskId task, Calibration calibration) : IDisposable
{
    private readonly Dictionary<int, Feed> feeds = [];
    private readonly Dictionary<int, WordMaker> makers = [];
    private readonly double[] readings = new double[calibration.Format.Readings];
    private readonly int[] message = new int[site.Policy.Code.L];
    private readonly int[] codeword = new int[site.Policy.Code.N];
    private (int[] Nodes, Feed[] Feeds) current = ([], []);

    public Calibration Calibration => calibration;

    /// <summary>The truth of the frame last graded.</summary>
    public Truth Truth { get; } = new(calibration.Format.Readings);

    /// <param name="contributors">For a lost frame, those who should have been in it.</param>
    public (FrameStatus Status, int WrongSymbols) Grade(int frame, int[] contributors, FrameSum? sum)
    {
        if (current.Nodes != contributors)
            current = (contributors, Array.ConvertAll(contributors, node => feeds.TryGetValue(node, out var feed) ? feed : feeds[node] = calibration.Open(node)));

        var undecodable = sum is { Decoded: false };
        AddUp(frame, withCodeword: undecodable);
        if (sum is null)
            return (FrameStatus.Lost, 0);
        if (undecodable)
            return (FrameStatus.Undecodable, Distance(sum.Received));
        if (calibration.Agrees(Truth, sum))
            return (FrameStatus.Decoded, sum.Corrected);

        // Only one codeword lies within t of a word, so if the true one does, the decoder found it.
        AddUp(frame, withCodeword: true);
        var wrongSymbols = Distance(sum.Received);
        return (wrongSymbols <= site.Policy.Code.T ? FrameStatus.Overflowed : FrameStatus.Miscorrected, wrongSymbols);
    }

    public void Dispose()
    {
        foreach (var maker in makers.Values)
            maker.Dispose();
    }

    private void AddUp(int frame, bool withCodeword)
    {
        Truth.Clear();
        Array.Clear(codeword);
        for (var i = 0; i < current.Nodes.Length; i++)
        {
            var (node, feed) = (current.Nodes[i], current.Feeds[i]);
            feed.Sensor.Read(frame, readings);
            calibration.AddTo(Truth, feed, readings);
            if (!withCodeword)
                continue;
            if (!makers.TryGetValue(node, out var maker))
                makers[node] = maker = new WordMaker(site.Policy, new Secrets(site.Seed, node), task);
            maker.Quantise(frame, feed.Format, readings, message);
            site.Policy.Code.Field.AddTo(codeword.AsSpan(0, message.Length), message);
        }

        if (withCodeword)
            WordMaker.Encode(site.Policy, codeword);
        calibration.Complete(Truth);
    }

    private int Distance(int[] other)
    {
        var distance = 0;
        for (var i = 0; i < other.Length; i++)
            distance += other[i] == codeword[i] ? 0 : 1;
        return distance;
    }
}
