using System.Diagnostics;

namespace Earshot.Host.Terminal;

/// <summary>
/// Progress on standard error: a bar on a terminal, an occasional line otherwise, and nothing for quick work.
/// </summary>
internal sealed class ProgressBar(Session session, string label) : IDisposable
{
    private const int Width = 30;

    private readonly Stopwatch elapsed = Stopwatch.StartNew();
    private readonly Lock drawing = new();
    private TimeSpan nextAt = TimeSpan.FromSeconds(session.Live ? 1 : 5);
    private bool drawn;

    /// <summary>
    /// Shows the share of the work that is done. Any share above zero also tells the session that there are results to
    /// write if the command is interrupted.
    /// </summary>
    public void Show(double share)
    {
        if (share > 0)
            session.HasResults = true;
        lock (drawing)
        {
            if (!session.ShowsProgress || elapsed.Elapsed < nextAt || share <= 0)
                return;
            nextAt = elapsed.Elapsed + TimeSpan.FromSeconds(session.Live ? 0.1 : 5);
            var status = $"{share:0%}, about {Math.Ceiling(elapsed.Elapsed.TotalSeconds * (1 - share) / share)} s left";
            drawn = session.Live;
            if (session.Live)
            {
                session.Error.Write(
                    $"\r{label} [{new string('#', (int)(share * Width)).PadRight(Width, '.')}] {status}\e[K"
                );
            }
            else
            {
                session.Error.WriteLine($"{label}: {status}");
            }
        }
    }

    public void Dispose()
    {
        if (drawn)
            session.Error.Write("\r\e[K");
    }
}
