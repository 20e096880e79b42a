using Earshot.Emulation;

namespace Earshot.Inputs.Text;

/// <summary>
/// Encodes a file and a line as one integer, called an origin, by numbering the lines of several files consecutively.
/// Each reading stores its origin, so that a later message can say where it came from.
/// </summary>
internal sealed class SourceLines(ICollection<string> notices)
{
    private readonly List<int> starts = [];
    private readonly List<string> paths = [];
    private int last;

    public void Begin(string path)
    {
        starts.Add(last + 1);
        paths.Add(path);
    }

    /// <summary>The origin of a line in the file last passed to <see cref="Begin"/>.</summary>
    public int OriginOf(int line) =>
        line < int.MaxValue - starts[^1]
            ? last = starts[^1] + line
            : throw new InputException(paths[^1], line, "The files have too many lines in all.", "Use fewer of them.");

    /// <summary>Which file an origin lies in, counted from 0, and on which of its lines.</summary>
    public (int File, int Line) Locate(int origin)
    {
        var file = starts.FindLastIndex(start => start < origin);
        return (file, origin - starts[file]);
    }

    /// <summary>
    /// Names the line at <paramref name="origin"/> in a message about the line at <paramref name="from"/>: "line 7",
    /// with the file's path added if the files differ.
    /// </summary>
    public string Name(int origin, int from) =>
        Locate(origin) is var (file, line) && file == Locate(from).File
            ? $"line {line}"
            : $"line {line} of {paths[file]}";

    public InputException Error(int? origin, string cause, string remedy) =>
        origin is { } known && Locate(known) is var (file, line)
            ? new(paths[file], line, cause, remedy)
            : new(paths[0], null, cause, remedy);

    public void Notice(int? origin, string text) => notices.Add(Error(origin, text, "").Message.TrimEnd());
}
