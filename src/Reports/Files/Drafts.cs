using System.Collections.Concurrent;

namespace Earshot.Reports.Files;

/// <summary>The files of one command, while they still have temporary names in its output folder.</summary>
internal sealed class Drafts(string root) : IDisposable
{
    private readonly ConcurrentDictionary<string, (string Path, Stream Stream)> drafts = [];

    /// <summary>Starts the draft of the file with this name.</summary>
    public Stream Begin(string name)
    {
        var path = Path.Combine(root, $".earshot-{Guid.NewGuid():N}.tmp");
        return (drafts[name] = (path, ResultStream.Create(path, Path.Combine(root, name)))).Stream;
    }

    /// <summary>Opens a closed draft again, to add to its end.</summary>
    public Stream Resume(string name)
    {
        var path = drafts[name].Path;
        var stream = ResultStream.Create(path, Path.Combine(root, name), mode: FileMode.Append);
        drafts[name] = (path, stream);
        return stream;
    }

    public void Close(string name) => drafts[name].Stream.Dispose();

    public void Write(string name, Action<Stream> write)
    {
        write(Begin(name));
        Close(name);
    }

    public void Write(string name, string text) => Write(name, stream =>
        {
            using var writer = new StreamWriter(stream, leaveOpen: true);
            writer.Write(text);
            if (!text.EndsWith('\n'))
                writer.Write('\n');
        });

    /// <summary>Renames a closed draft, which replaces any file that has the name <paramref name="to"/>.</summary>
    public void Move(string name, string to)
    {
        File.Move(drafts[name].Path, Path.Combine(root, to), overwrite: true);
        drafts.TryRemove(name, out _);
    }

    /// <summary>
    /// Deletes every draft in the folder, including those of a command that was killed. The caller must hold the
    /// folder's lock.
    /// </summary>
    public void DeleteAll()
    {
        foreach (var path in Directory.Exists(root) ? Directory.GetFiles(root, ".earshot-*.tmp") : [])
        {
            if (Guid.TryParseExact(Path.GetFileNameWithoutExtension(path)[".earshot-".Length..], "N", out _))
                File.Delete(path);
        }
    }

    public void Dispose()
    {
        foreach (var (_, stream) in drafts.Values)
        {
            try
            {
                stream.Dispose();
            }
            catch (IOException)
            {
                // Closing a draft writes its last bytes, which fails on a full disk. They are not wanted any more.
            }
        }

        DeleteAll();
    }
}
