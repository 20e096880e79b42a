using Earshot.Codes;
using Earshot.Emulation.Layouts;
using Earshot.Emulation.Scenarios;
using Earshot.Node.Messages;
using Earshot.Radio.Channels;

namespace Earshot.Experiments.Chaos;

/// <summary>
/// Draws a short crash at a critical moment: just after a node has sent a roster, a report of its rows, or a sum. The
/// moments are found by running the scenario once without the crash. The node restarts within one retry interval, with
/// only the state that survives a crash.
/// </summary>
internal static class TargetedCrash
{
    private const int MomentsKept = 200;

    /// <summary>Empty if no node sends such a message, or if the run throws even without the crash.</summary>
    /// <param name="runWithoutCrash">Makes the run, and shows each packet that is sent to the given callback.</param>
    public static Fault[] Draw(
        Func<Action<Transmission>, CancellationToken, ChaosRun> runWithoutCrash,
        Layout layout,
        TimeSpan retryAfter,
        KeyedRandom random
    )
    {
        var moments = new List<(TimeSpan Time, int Node)>();
        using var enough = new CancellationTokenSource();
        if (runWithoutCrash(Note, enough.Token).Result is null || moments.Count == 0)
            return [];

        var (time, node) = moments[random.Next(Math.Min(moments.Count, MomentsKept))];
        var at = TimeSpan.FromMicroseconds(Math.Floor(time.TotalMicroseconds) + 1);
        var down = TimeSpan.FromMicroseconds(
            1 + random.Next((int)Math.Min(int.MaxValue, retryAfter.TotalMicroseconds))
        );
        return
        [
            new CrashFault
            {
                Node = layout.Ids[node],
                At = at,
                Until = at + down,
            },
        ];

        void Note(Transmission sent)
        {
            if (sent.Packet.Body is Roster or RowReport or PartialSum)
                moments.Add((sent.Time, sent.From));
            if (moments.Count == MomentsKept)
                enough.Cancel();
        }
    }
}
