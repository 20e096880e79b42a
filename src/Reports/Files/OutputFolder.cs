using Earshot.Emulation;

namespace Earshot.Reports.Files;

/// <summary>
/// The folder that a command writes its results to. Runs, sweeps, audits and chaos campaigns write their files through
/// it, and no other command can use the folder until this is disposed of.
/// <para>
/// Every file is first a draft under a temporary name, and none appears until <see cref="Publish"/> is called. So a
/// command that fails, as on a full disk, leaves the earlier results as they were. Only <see cref="OwnFiles"/> are ever
/// replaced.
/// </para>
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    private readonly FolderLock folderLock;
    private readonly OwnFiles ours;
    private readonly Drafts drafts;
    private readonly List<string> finished = [];

    public OutputFolder(string root)
    {
        if (string.IsNullOrWhiteSpace(root) || File.Exists(root))
            throw new InputException("--out", null, $"'{root}' cannot be a folder.", "Name a folder, new or old.");
        (Root, drafts, folderLock) = (root, new Drafts(root), new FolderLock(root));
        try
        {
            ours = new OwnFiles(root);
            drafts.DeleteAll();
        }
        catch
        {
            folderLock.Dispose();
            throw;
        }

        AppDomain.CurrentDomain.ProcessExit += Abandon;
    }

    public string Root { get; }

    /// <summary>
    /// Called with a message for the user when a file got another name than its own, or files of earlier runs remain.
    /// </summary>
    public Action<string>? OnNotice { get; init; }

    /// <summary>The names of the files that were published.</summary>
    public IReadOnlyList<string> Written { get; private set; } = [];

    /// <summary>
    /// Throws if a file that Earshot did not write is in the way of one of these names. Commands call it before a long
    /// run, so that they do not fail after it.
    /// </summary>
    public void Reserve(params IEnumerable<string> names)
    {
        var taken = names
            .Select(name => Path.GetDirectoryName(name) is { } inner && File.Exists(PathOf(inner)) ? inner : name)
            .FirstOrDefault(name => Path.Exists(PathOf(name)) && !ours.Contains(name));
        if (taken is not null)
        {
            throw new InputException(
                PathOf(taken),
                null,
                "Earshot did not write this file and will not replace it.",
                "Choose another --out folder, or move the file."
            );
        }
    }

    /// <summary>Starts a file, which <see cref="Commit"/> must end.</summary>
    public Stream Begin(string name)
    {
        Reserve(name);
        return drafts.Begin(name);
    }

    /// <summary>Closes a file that was begun, which frees its handle until <see cref="Resume"/> is called.</summary>
    public void Pause(string name) => drafts.Close(name);

    /// <summary>Continues a paused file at its end.</summary>
    public Stream Resume(string name) => drafts.Resume(name);

    /// <summary>Ends a file, and adds it to those that will be published.</summary>
    public void Commit(string name)
    {
        drafts.Close(name);
        finished.Add(name);
    }

    public void Write(string name, Action<Stream> write)
    {
        write(Begin(name));
        Commit(name);
    }

    public void Write(string name, string text)
    {
        Reserve(name);
        drafts.Write(name, text);
        finished.Add(name);
    }

    /// <summary>Gives the finished files their names. A command calls this once, after its last file.</summary>
    public void Publish() => Written = new FolderUpdate(Root, ours, drafts, OnNotice).Apply([.. finished.Distinct()]);

    /// <summary>Removes the files that were not published, and lets other commands use the folder.</summary>
    public void Dispose()
    {
        AppDomain.CurrentDomain.ProcessExit -= Abandon;
        using (folderLock)
            drafts.Dispose();
    }

    /// <summary>
    /// Tidies up if the process exits while its command is still running. The drafts are left open, because that
    /// command may be writing to them.
    /// </summary>
    private void Abandon(object? sender, EventArgs exit)
    {
        using (folderLock)
            drafts.DeleteAll();
    }

    private string PathOf(string name) => Path.Combine(Root, name);
}
