using System.Globalization;
using System.Text;
using Earshot.Inputs.Text;

namespace Earshot.TestKit;

/// <summary>The last packets, events and faults of a network, which a failing test prints.</summary>
internal sealed class Exchange(long seed, Func<TimeSpan> now)
{
    private const int MostLines = 40;
    private readonly Queue<(TimeSpan Time, object Line)> last = new();
    private long lines;
    private long shown = -1;

    /// <summary>False once a failure has shown the exchange as it stands.</summary>
    public bool HasUnshownLines => shown < lines;

    /// <param name="line">It is turned into text only if it is shown.</param>
    public void Add(object line)
    {
        lines++;
        last.Enqueue((now(), line));
        if (last.Count > MostLines)
            last.Dequeue();
    }

    public NetworkAssertionException Failure(string cause) =>
        new($"{Wording.Escape(cause)}{Environment.NewLine}{Environment.NewLine}{Show()}");

    public string Show()
    {
        shown = lines;
        var text = new StringBuilder().AppendLine(
            CultureInfo.InvariantCulture,
            $"The scenario's seed is {seed}, and the clock stands at {now().TotalMilliseconds:0.###} ms."
        );
        text.AppendLine(
            lines == 0 ? "No packet has been sent." : $"The last {last.Count} of {lines} packets and events:"
        );
        foreach (var (time, line) in last.Select(entry => (entry.Time, Wording.Escape($"{entry.Line}"))))
            text.AppendLine(CultureInfo.InvariantCulture, $"{time.TotalMilliseconds,10:0.0} ms  {line}");
        return text.ToString();
    }
}
