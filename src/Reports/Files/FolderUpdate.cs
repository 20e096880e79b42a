using Earshot.Inputs.Text;

namespace Earshot.Reports.Files;

/// <summary>
/// Puts a command's finished drafts in the place of the earlier files, for <see cref="OutputFolder.Publish"/>.
/// <para>
/// Several files cannot be renamed in one step, so a warning file stands in the folder meanwhile. It stays there if the
/// process is killed, or if files of earlier runs remain. A folder without it holds the files of one run.
/// </para>
/// </summary>
internal sealed class FolderUpdate(string root, OwnFiles ours, Drafts drafts, Action<string>? onNotice)
{
    public const string WarningName = "MIXED-RUNS.txt";

    private const string Unfinished =
        "Earshot has not finished putting a run's files here. Some may be missing, or come from an earlier run.";

    private const string Leftovers = "These files come from earlier runs. They do not belong with the latest results:";

    /// <returns>The names that the files got.</returns>
    public List<string> Apply(IReadOnlyList<string> names)
    {
        ours.DropChanged();
        if (IsTheUsers(WarningName))
            MoveAside(WarningName);
        foreach (var name in names.Append(WarningName).Where(name => !IsTheUsers(name)))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
            ours.Expect(name);
        }

        Replace(OwnFiles.ListName, ours.ToString());
        Replace(WarningName, Unfinished);
        List<string> placed = [.. names.Select(Place)];
        placed.ForEach(ours.Add);
        WarnOf([.. ours.Names.Union(names).Except(placed.Append(WarningName)).Order(StringComparer.Ordinal)]);
        Replace(OwnFiles.ListName, ours.ToString());
        return placed;
    }

    private bool IsTheUsers(string name) => File.Exists(PathOf(name)) && !ours.Contains(name);

    private void MoveAside(string name)
    {
        var kept = PathOf(FreeName(name, copy => copy == 1 ? "yours" : $"yours{copy}"));
        File.Move(PathOf(name), kept);
        onNotice?.Invoke($"{PathOf(name)} was not as Earshot had left it, so it is kept as {kept}.");
    }

    private string Place(string name)
    {
        try
        {
            if (IsTheUsers(name))
                MoveAside(name);
            drafts.Move(name, name);
            return name;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException && Path.Exists(PathOf(name)))
        {
            // Windows will not replace a file that a spreadsheet or a player has open.
            var beside = FreeName(name, copy => $"{copy + 1}");
            drafts.Move(name, beside);
            onNotice?.Invoke(
                $"{PathOf(name)} could not be replaced, perhaps because another program has it open. "
                    + $"It is out of date, and the new one is {PathOf(beside)}."
            );
            return beside;
        }
    }

    private void WarnOf(List<string> earlier)
    {
        if (earlier is [])
        {
            File.Delete(PathOf(WarningName));
            ours.Remove(WarningName);
            return;
        }

        Replace(WarningName, string.Join('\n', earlier.Prepend(Leftovers)));
        ours.Add(WarningName);
        onNotice?.Invoke(
            $"{root} also holds {Wording.Count(earlier.Count, "file")} from earlier runs, "
                + $"which {WarningName} lists: {Wording.List(earlier, 5)}."
        );
    }

    private void Replace(string name, string text)
    {
        drafts.Write(name, text);
        drafts.Move(name, name);
    }

    /// <summary>The first unused name that has one of the tags before its extension.</summary>
    private string FreeName(string name, Func<int, string> tag) =>
        Enumerable
            .Range(1, int.MaxValue - 1)
            .Select(copy => Path.ChangeExtension(name, $"{tag(copy)}{Path.GetExtension(name)}"))
            .First(other => !Path.Exists(PathOf(other)) && !ours.Contains(other));

    private string PathOf(string name) => Path.Combine(root, name);
}
