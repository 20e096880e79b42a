using Earshot.Acoustics;
using Earshot.Inputs.Layouts;
using Earshot.Inputs.Readings;
using Earshot.Inputs.Text;

namespace Earshot.Emulation.Inspection;

/// <summary>
/// Files sorted by what they hold. A file can be listed twice, for example a table of readings that also has
/// coordinates.
/// </summary>
internal sealed record FileSorting(
    InputFile? Positions,
    InputFile? Links,
    List<InputFile> Readings,
    List<string> Sounds
)
{
    public static FileSorting Of(IReadOnlyList<string> paths)
    {
        var sounds = paths.Where(IsSound).ToList();
        var tables = paths.Except(sounds).Select(path => InputFile.Of(path)).ToList();
        var links = tables.FindAll(file => LinksFile.Recognises(file) || ColumnGuess.IsBareLinks(file));
        var placed = tables.FindAll(PositionsFile.Recognises);
        var series = placed.Except(links).Where(ColumnGuess.IsSeries).ToList();
        var layouts = placed.Except(series).ToList();
        if (layouts is [])
            layouts = [.. tables.Except(links).Where(ColumnGuess.IsBareLayout).Take(1)];
        return new(
            Only(layouts, "positions") ?? series.FirstOrDefault(),
            Only(links, "links"),
            [.. tables.Except(layouts).Except(links)],
            sounds
        );
    }

    private static InputFile? Only(List<InputFile> files, string content) =>
        files is [var first, var second, ..]
            ? throw new InputException(
                second.Path,
                null,
                $"This holds {content}, and so does {first.Path}.",
                "Inspect one of them at a time."
            )
            : files.FirstOrDefault();

    // Sound may be far larger than any table, so only its first bytes are read.
    private static bool IsSound(string path)
    {
        if (new FileInfo(path is "" ? "." : path) is not { Exists: true, Length: > 0 })
            return false;
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        var start = new byte[AudioFile.StartBytes];
        return AudioFile.IsSound(start.AsSpan(0, stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)));
    }
}
