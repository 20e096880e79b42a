using Earshot.Reports.Files;

namespace Earshot.Reports.Tests;

public sealed class GrowingFilesTests
{
    [Fact]
    public void Files_that_were_closed_to_save_handles_keep_one_header_and_every_line()
    {
        using var temp = new TempFolder();
        using var folder = new OutputFolder(temp.Root);
        var files = new GrowingFiles(folder, "file", "line");

        for (var line = 0; line < 3; line++)
        {
            for (var file = 0; file < 70; file++)
                files.Open($"{file}.csv").Write(file, line);
        }

        for (var file = 0; file < 70; file++)
            files.Commit($"{file}.csv");
        folder.Publish();

        Assert.All(
            Enumerable.Range(0, 70),
            file => Assert.Equal($"file,line\n{file},0\n{file},1\n{file},2\n", File.ReadAllText(temp.PathOf($"{file}.csv")))
        );
    }
}
