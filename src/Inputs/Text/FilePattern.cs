using System.Text.RegularExpressions;
using Earshot.Emulation;
using Microsoft.Extensions.FileSystemGlobbing;

namespace Earshot.Inputs.Text;

/// <summary>A path in which * stands for any part of a name, and ** for any folders.</summary>
internal static partial class FilePattern
{
    /// <summary>
    /// The matching files in natural order, with day2 before day10. A path that exists or has no * is returned as it
    /// is.
    /// </summary>
    public static IReadOnlyList<string> Expand(string pattern)
    {
        if (!pattern.Contains('*') || File.Exists(pattern))
            return [pattern];
        var split = pattern.LastIndexOfAny(['/', '\\'], pattern.IndexOf('*')) + 1;
        var (folder, matcher) = (split == 0 ? "." : pattern[..split], new Matcher(StringComparison.OrdinalIgnoreCase));
        List<string> paths;
        try
        {
            matcher.AddInclude(pattern[split..]);
            paths = Directory.Exists(folder) ? [.. matcher.GetResultsInFullPath(folder).Where(IsUsersOwn)] : [];
        }
        catch (Exception error) when (error is ArgumentException or IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                pattern,
                null,
                $"The pattern cannot be followed: {error.Message}",
                "Use a narrower one."
            );
        }

        return paths.Count > 0
            ?
            [
                .. paths
                    .OrderBy(path => Digits().Replace(path, run => run.Value.PadLeft(20, '0')), StringComparer.Ordinal)
                    .ThenBy(path => path, StringComparer.Ordinal),
            ]
            : throw new InputException(
                pattern,
                null,
                "No file matches this pattern.",
                "Check it; in a scenario it starts from the scenario's own folder."
            );
    }

    // Leaves out hidden files such as macOS's ._data.csv, and Excel's lock files such as ~$data.xlsx.
    private static bool IsUsersOwn(string path) => Path.GetFileName(path) is not (['.', ..] or ['~', '$', ..]);

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
