using Earshot.Emulation.Scenarios;

namespace Earshot.Reports.Pages;

/// <summary>The folders above a scenario's files, which a page that is passed on should not give away.</summary>
internal sealed class LocalFolders
{
    private readonly string[] prefixes;

    public LocalFolders(IEnumerable<string> files)
    {
        var folders = files.Select(FolderOf).Distinct().OrderByDescending(folder => folder.Length).ToList();
        var common = folders.FirstOrDefault();
        while (
            common is not null
            && !folders.TrueForAll(folder => Prefix(folder).StartsWith(Prefix(common), StringComparison.Ordinal))
        )
        {
            common = Path.GetDirectoryName(common);
        }
        prefixes =
        [
            .. (common is null || IsRoot(common) ? folders : [common]).Where(folder => !IsRoot(folder)).Select(Prefix),
        ];
    }

    /// <summary>Makes the paths in a message or in YAML relative to the folder that holds all the files.</summary>
    public string RemoveFrom(string text) =>
        prefixes
            .SelectMany(prefix => new[] { prefix, YamlWriter.Escape(prefix) })
            .Aggregate(text, (rest, prefix) => rest.Replace(prefix, "", StringComparison.Ordinal));

    private static string FolderOf(string file) =>
        Path.GetDirectoryName(file.IndexOfAny(['*', '?']) is >= 0 and var wildcard ? file[..(wildcard + 1)] : file)
        ?? file;

    private static bool IsRoot(string folder) => Path.GetDirectoryName(folder) is null;

    private static string Prefix(string folder) =>
        Path.EndsInDirectorySeparator(folder) ? folder : folder + Path.DirectorySeparatorChar;
}
