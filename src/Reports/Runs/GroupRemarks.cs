using Earshot.Emulation.Layouts;
using Earshot.Emulation.Results;
using Earshot.Inputs.Text;

namespace Earshot.Reports.Runs;

/// <summary>
/// Shortens a run's notices or failures for the page and the terminal, where one cause can give a sentence for each of
/// thousands of groups. result.json keeps them all.
/// </summary>
internal static class GroupRemarks
{
    private const int MostKinds = 4;

    /// <summary>
    /// Sentences that are not about a group come first, as they are. Of those that start with a group's name, one of
    /// each kind is kept and the others are counted.
    /// </summary>
    public static IReadOnlyList<string> Fold(RunResult result, IReadOnlyList<string> sentences)
    {
        if (result.Towns.Count == 0)
            return sentences;
        var groups = result.Tasks.Where(task => task.GroupOf is not null).Select(task => task.Name).ToHashSet();
        var aboutGroup = sentences.ToLookup(sentence => groups.Contains(sentence.Split(": ", 2)[0]));
        var kinds = aboutGroup[true].GroupBy(sentence => KindOf(sentence, result.Deployment.Layout)).ToList();
        List<string> folded = [.. aboutGroup[false], .. kinds.Take(MostKinds).Select(FirstOf)];
        if (kinds.Skip(MostKinds).Sum(kind => kind.Count()) is > 0 and var rest)
            folded.Add($"{rest:N0} more about groups in result.json.");
        return folded;
    }

    private static string FirstOf(IEnumerable<string> alike) =>
        alike.First() + (alike.Count() - 1 is > 0 and var more ? $" ({more:N0} more like it in result.json.)" : "");

    /// <summary>
    /// What is left of a sentence without its group, numbers, ids and plural endings, and without the words that
    /// <see cref="Wording.List"/> puts at the end of a long list.
    /// </summary>
    private static string KindOf(string sentence, Layout layout) =>
        string.Join(
            ' ',
            sentence
                .Split(": ", 2)[^1]
                .Split(' ')
                .Select(word => word.Trim(',', '.', ';', '(', ')'))
                .Where(word => word is not ("and" or "more") && word.All(char.IsLetter) && layout.Find(word) is null)
                .Select(word => word.TrimEnd('s'))
        );
}
