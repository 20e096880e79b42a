using System.Text.Json;
using Earshot.Emulation.Results;

namespace Earshot.Reports.Runs;

/// <summary>
/// A task's frames in a few hundred bins. Each keeps its extremes and its count of every grade, so one bad frame in a
/// million still shows.
/// </summary>
internal static class FrameBins
{
    private const int MostBins = 300;

    public static void Write(Utf8JsonWriter json, IReadOnlyList<FrameResult> frames)
    {
        var width = Math.Max(1, (frames.Count + MostBins - 1) / MostBins);
        var bins = new Bin[(frames.Count + width - 1) / width];
        for (var frame = 0; frame < frames.Count; frame++)
            (bins[frame / width] ??= new Bin()).Add(frames[frame]);

        json.WriteNumber("frameCount", frames.Count);
        json.WriteNumber("binWidth", width);
        json.WriteStartObject("bins");
        json.Numbers("decoded", bins.Length, i => bins[i].Grades[(int)FrameStatus.Decoded]);
        json.Numbers("undecodable", bins.Length, i => bins[i].Grades[(int)FrameStatus.Undecodable]);
        json.Numbers("miscorrected", bins.Length, i => bins[i].Grades[(int)FrameStatus.Miscorrected]);
        json.Numbers("overflowed", bins.Length, i => bins[i].Grades[(int)FrameStatus.Overflowed]);
        json.Numbers("lost", bins.Length, i => bins[i].Grades[(int)FrameStatus.Lost]);
        json.Numbers("withheld", bins.Length, i => bins[i].Grades[(int)FrameStatus.Withheld]);
        json.Numbers("leastWrong", bins.Length, i => bins[i].LeastWrong);
        json.Numbers("mostWrong", bins.Length, i => bins[i].MostWrong);
        json.Numbers("leastNodes", bins.Length, i => bins[i].LeastNodes);
        json.Numbers("mostLatency", bins.Length, i => Math.Round(bins[i].MostLatency, 3));
        json.WriteEndObject();
    }

    /// <summary>
    /// A run of consecutive frames. If none of them arrived, its least and greatest values stay infinite, and are
    /// written as null.
    /// </summary>
    private sealed class Bin
    {
        public readonly int[] Grades = new int[(int)FrameStatus.Withheld + 1];
        public double LeastWrong = double.PositiveInfinity,
            LeastNodes = double.PositiveInfinity;
        public double MostWrong = double.NegativeInfinity,
            MostLatency = double.NegativeInfinity;

        public void Add(FrameResult frame)
        {
            Grades[(int)frame.Status]++;
            if (!frame.Arrived)
                return;
            (LeastWrong, MostWrong) = (
                Math.Min(LeastWrong, frame.WrongSymbols),
                Math.Max(MostWrong, frame.WrongSymbols)
            );
            (LeastNodes, MostLatency) = (
                Math.Min(LeastNodes, frame.Contributors.Count),
                Math.Max(MostLatency, frame.Latency.TotalMilliseconds)
            );
        }
    }
}
