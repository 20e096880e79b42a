using System.Collections.Concurrent;
using Earshot.Emulation;

namespace Earshot.Reports.Files;

/// <summary>
/// The folder that a command writes its results to. Runs, sweeps, audits and chaos campaigns write their files through
/// it.
/// <para>
/// A file is written under a temporary name and then renamed, so it appears whole or not at all. The folder keeps a
/// list of the files that Earshot wrote there, and only those are ever replaced.
/// </para>
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    private const string ListName = ".earshot-files";

    private readonly HashSet<string> ours;
    private readonly List<string> written = [];
    private readonly ConcurrentDictionary<string, FileStream> drafts = [];

    public OutputFolder(string root)
    {
        if (string.IsNullOrWhiteSpace(root) || File.Exists(root))
            throw new InputException("--out", null, $"'{root}' cannot be a folder.", "Name a folder, new or old.");
        Root = root;
        RequireWritable(root);
        ours = File.Exists(PathOf(ListName)) ? [.. File.ReadLines(PathOf(ListName))] : [];
        AppDomain.CurrentDomain.ProcessExit += RemoveDrafts;
    }

    public string Root { get; }

    /// <summary>
    /// Called with a message for the user when a file could not be replaced and was written under another name.
    /// </summary>
    public Action<string>? OnNotice { get; init; }

    public IReadOnlyList<string> Written => written;

    /// <summary>
    /// Throws if a file that Earshot did not write has one of these names. Commands call it before a long run, so that
    /// they do not fail after it.
    /// </summary>
    public void Reserve(params IEnumerable<string> names)
    {
        if (names.FirstOrDefault(name => Path.Exists(PathOf(name)) && !ours.Contains(name)) is { } taken)
        {
            throw new InputException(
                PathOf(taken),
                null,
                "Earshot did not write this file and will not replace it.",
                "Choose another --out folder, or move the file."
            );
        }
    }

    /// <summary>Starts a file under a temporary name. <see cref="Commit"/> gives it its own.</summary>
    public Stream Begin(string name)
    {
        Reserve(name);
        var folder = Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(PathOf(name)))!).FullName;
        return drafts[name] = new FileStream(
            DraftIn(folder),
            FileMode.CreateNew,
            FileAccess.Write,
            FileShare.Delete,
            1 << 14
        );
    }

    public void Commit(string name)
    {
        var draft = drafts[name];
        draft.Dispose();
        try
        {
            Place(draft.Name, name);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException && Path.Exists(PathOf(name)))
        {
            // Windows will not replace a file that a spreadsheet or a player has open.
            var beside = Enumerable
                .Range(2, int.MaxValue - 2)
                .Select(copy => Path.ChangeExtension(name, $"{copy}{Path.GetExtension(name)}"))
                .First(other => !Path.Exists(PathOf(other)));
            Place(draft.Name, beside);
            OnNotice?.Invoke(
                $"{PathOf(name)} could not be replaced, perhaps because another program has it open. "
                    + $"It is out of date, and the new one is {PathOf(beside)}."
            );
        }

        drafts.TryRemove(name, out _);
    }

    public void Write(string name, Action<Stream> write)
    {
        write(Begin(name));
        Commit(name);
    }

    public void Write(string name, string text) => Write(name, stream =>
        {
            using var writer = new StreamWriter(stream, leaveOpen: true);
            writer.Write(text);
            if (!text.EndsWith('\n'))
                writer.Write('\n');
        });

    /// <summary>Removes the files that were begun and never finished.</summary>
    public void Dispose()
    {
        AppDomain.CurrentDomain.ProcessExit -= RemoveDrafts;
        foreach (var draft in drafts.Values)
        {
            try
            {
                draft.Dispose();
            }
            finally
            {
                File.Delete(draft.Name);
            }
        }
    }

    private static string DraftIn(string folder) => Path.Combine(folder, $".earshot-{Guid.NewGuid():N}.tmp");

    /// <summary>
    /// Checks that a file can be created in the folder or, if it does not exist yet, in its nearest existing parent.
    /// The folder is not created, so a command that is refused leaves no empty one behind.
    /// </summary>
    private static void RequireWritable(string root)
    {
        var existing = Path.GetFullPath(root);
        while (!Path.Exists(existing) && Path.GetDirectoryName(existing) is { } parent)
            existing = parent;
        try
        {
            File.Create(DraftIn(existing), 1, FileOptions.DeleteOnClose).Dispose();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                "--out",
                null,
                $"The results cannot go to '{root}', because nothing can be created in '{existing}'.",
                "Name a folder that you can write to."
            );
        }
    }

    private void Place(string draft, string name)
    {
        if (ours.Add(name))
            File.AppendAllLines(PathOf(ListName), [name]);
        File.Move(draft, PathOf(name), overwrite: true);
        written.Add(name);
    }

    /// <summary>Deletes the unfinished files if the process exits while its command is still running.</summary>
    private void RemoveDrafts(object? sender, EventArgs exit)
    {
        foreach (var draft in drafts.Values)
            File.Delete(draft.Name);
    }

    private string PathOf(string name) => Path.Combine(Root, name);
}
