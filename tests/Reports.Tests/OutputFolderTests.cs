using Earshot.Emulation;
using Earshot.Reports.Files;

namespace Earshot.Reports.Tests;

public sealed class OutputFolderTests : IDisposable
{
    private const string Warning = "MIXED-RUNS.txt";

    private readonly TempFolder folder = new();
    private readonly List<string> notices = [];

    [Fact]
    public void Files_of_an_earlier_run_are_named_until_they_are_replaced_or_gone()
    {
        folder.Write("mine.csv", "mine\n");
        Publish("1", "a.csv", "frames/a.csv", "report");
        Assert.Empty(notices);

        Publish("2", "b.csv", "report");
        Assert.Equal(["a.csv", "frames/a.csv"], File.ReadLines(folder.PathOf(Warning)).Skip(1));
        Assert.Contains("also holds 2 files from earlier runs", Assert.Single(notices));

        File.Delete(folder.PathOf("frames/a.csv"));
        Publish("3", "a.csv", "b.csv", "report");
        Assert.Equal(["a.csv 3", "b.csv 3", "mine.csv mine", "report 3"], Contents());
        Assert.Single(notices);
    }

    [Fact]
    public void A_command_that_fails_leaves_the_earlier_files_and_no_others()
    {
        Publish("1", "result", "report");

        using (var output = new OutputFolder(folder.Root))
        {
            output.Write("result", "2");
            output.Begin("trace").WriteByte(2);
            Assert.Throws<IOException>(() => output.Write("report", _ => throw new IOException()));
        }

        Assert.Equal(["report 1", "result 1"], Contents());
    }

    [Fact]
    public void A_command_that_fails_among_its_renames_leaves_a_warning_that_the_next_clears()
    {
        Publish("1", "result", "report");

        using (var output = new OutputFolder(folder.Root))
        {
            output.Write("result", "2");
            var first = Directory.GetFiles(folder.Root, "*.tmp");
            output.Write("new", "2");
            output.Write("report", "2");
            Array.ForEach([.. Directory.GetFiles(folder.Root, "*.tmp").Except(first)], File.Delete);
            Assert.ThrowsAny<IOException>(output.Publish);
        }

        Assert.StartsWith($"{Warning} Earshot has not finished", Contents()[0]);
        Assert.Equal(["report 1", "result 2"], Contents()[1..]);
        Publish("3", "result", "report");
        Assert.Equal(["report 3", "result 3"], Contents());
    }

    [Fact]
    public void A_second_command_is_refused_while_the_first_has_the_folder()
    {
        using (var first = new OutputFolder(folder.Root))
        {
            first.Write("result", "1");
            Assert.StartsWith("Another Earshot command", Assert.Throws<InputException>(() => Publish("2")).Cause);
            first.Publish();
        }

        Assert.Equal(["result 1"], Contents());
    }

    [Fact]
    public void What_a_killed_command_left_is_cleared_away()
    {
        folder.Write(".earshot-lock", "");
        folder.Write($".earshot-{Guid.Empty:N}.tmp", "draft");
        folder.Write(".earshot-notes.tmp", "mine");

        Publish("1", "result");

        Assert.Equal([".earshot-notes.tmp mine", "result 1"], Contents());
    }

    [Fact]
    public void A_result_that_the_user_changed_is_kept_and_so_is_a_file_that_came_during_the_run()
    {
        Publish("1", "a.csv");
        folder.Write("a.csv", "9\n");

        using (var output = new OutputFolder(folder.Root) { OnNotice = notices.Add })
        {
            output.Write("a.csv", "2");
            output.Write("b.csv", "2");
            folder.Write("b.csv", "mine");
            output.Publish();
        }

        Assert.Equal(["a.csv 2", "a.yours.csv 9", "b.csv 2", "b.yours.csv mine"], Contents());
        Assert.Equal(2, notices.Count);
    }

    [Fact]
    public void A_folder_of_an_earlier_release_is_still_ours()
    {
        folder.Write(".earshot-files", "a.csv\n");
        folder.Write("a.csv", "old");

        Publish("1", "a.csv");

        Assert.Equal(["a.csv 1"], Contents());
    }

    [Fact]
    public void A_file_in_the_place_of_an_inner_folder_is_refused_before_the_work()
    {
        var mine = folder.Write("frames", "mine");
        using var output = new OutputFolder(folder.Root);

        Assert.Equal(mine, Assert.Throws<InputException>(() => output.Reserve("frames/a.csv")).File);
    }

    [Fact]
    public void A_set_of_new_files_that_cannot_be_finished_is_taken_back()
    {
        folder.Write("b", "mine");

        Assert.Throws<IOException>(() => NewFiles.Write(folder.Root, [("a", [1]), ("b", [2])]));

        Assert.Equal(["b mine"], Contents());
    }

    public void Dispose() => folder.Dispose();

    private void Publish(string text, params string[] names)
    {
        using var output = new OutputFolder(folder.Root) { OnNotice = notices.Add };
        foreach (var name in names)
            output.Write(name, text);
        output.Publish();
    }

    private string[] Contents() =>
        [
            .. Directory
                .GetFiles(folder.Root)
                .Where(path => Path.GetFileName(path) != ".earshot-files")
                .Select(path => $"{Path.GetFileName(path)} {File.ReadAllText(path).TrimEnd()}")
                .Order(StringComparer.Ordinal),
        ];
}
