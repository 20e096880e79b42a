namespace Earshot.Reports.Files;

/// <summary>
/// CSV files with one header that are written side by side, a few lines at a time. Only a few are open at once, so
/// thousands of them need neither a file handle nor a buffer each.
/// </summary>
/// <param name="begin">Writes the header of a new file.</param>
internal sealed class GrowingFiles(OutputFolder folder, Func<Stream, CsvFile> begin)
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
        return open[name] = begun.Add(name) ? begin(folder.Begin(name)) : new CsvFile(folder.Resume(name));
    }

    /// <summary>Ends a file. One that was never opened gets only its header.</summary>
    public void Commit(string name)
    {
        if (!begun.Contains(name))
            Open(name);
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
