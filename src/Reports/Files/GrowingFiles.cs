namespace Earshot.Reports.Files;

/// <summary>
/// CSV files with one header that are written side by side, a few lines at a time. Only a few are open at once, so
/// thousands of them need neither a file handle nor a buffer each.
/// </summary>
internal sealed class GrowingFiles(OutputFolder folder, params object?[] header)
{
    private const int MostOpen = 32;

    private readonly Dictionary<string, CsvFile> open = [];
    private readonly HashSet<string> begun = [];

    /// <summary>Begins or continues a file. What it returns can be used until another file is opened.</summary>
    public CsvFile Open(string name)
    {
        if (open.TryGetValue(name, out var csv))
            return csv;
        if (open.Count == MostOpen)
            PauseAll();
        return open[name] = begun.Add(name) ? new CsvFile(folder.Begin(name), header) : new CsvFile(folder.Resume(name));
    }

    /// <summary>Ends a file that was begun.</summary>
    public void Commit(string name)
    {
        if (open.Remove(name, out var csv))
            csv.Dispose();
        folder.Commit(name);
    }

    private void PauseAll()
    {
        foreach (var (name, csv) in open)
        {
            csv.Dispose();
            folder.Pause(name);
        }

        open.Clear();
    }
}
