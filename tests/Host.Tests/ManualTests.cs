using System.CommandLine.Parsing;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Earshot.Host.Tests;

/// <summary>Follows each page of the manual as a reader would, with the real program in a folder of its own.</summary>
public sealed partial class ManualTests : IDisposable
{
    private readonly TempFolder folder = new();

    public static TheoryData<string> Pages =>
        [
            "README.md",
            .. Directory
                .GetFiles(Path.Combine(Folders.Repository, "docs"), "*.md")
                .Select(page => $"docs/{Path.GetFileName(page)}"),
        ];

    public static TheoryData<string> PagesWithCommands =>
        [
            .. Pages
                .Cast<object[]>()
                .Select(row => (string)row[0])
                .Where(page => Blocks(page).SelectMany(Commands).Any()),
        ];

    /// <summary>
    /// A block marked file=NAME is written, one marked expect=NAME is compared, and the earshot lines of an unmarked sh
    /// block are run.
    /// </summary>
    [Theory]
    [MemberData(nameof(PagesWithCommands))]
    public async Task Every_command_runs_and_gives_what_the_page_shows(string page)
    {
        foreach (
            var file in Directory.GetFiles(
                Path.Combine(Folders.Repository, "examples"),
                "*",
                SearchOption.AllDirectories
            )
        )
        {
            var copy = folder.PathOf(Path.GetRelativePath(Folders.Repository, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.Copy(file, copy);
        }

        foreach (var block in Blocks(page))
        {
            if (block.Mark.Split('=') is ["file", var name])
                folder.Write(name, block.Text);
            if (block.Mark.Split('=') is ["expect", var expected])
                Assert.Equal(block.Text, File.ReadAllText(folder.PathOf(expected)));
            foreach (var command in Commands(block))
                await Run(command);
        }
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_link_within_the_repository_leads_somewhere(string page) =>
        Assert.All(
            LocalLink()
                .Matches(Read(page))
                .Select(link => Path.Combine(Folders.Repository, Path.GetDirectoryName(page), link.Groups[1].Value)),
            target => Assert.True(Path.Exists(target), target)
        );

    [Fact]
    public void The_README_lists_every_page() =>
        Assert.All(Pages.Cast<object[]>().Skip(1), row => Assert.Contains($"({row[0]})", Read("README.md")));

    [Fact]
    public void Every_example_and_command_is_on_some_page()
    {
        var manual = string.Concat(Pages.Cast<object[]>().Skip(1).Select(row => Read((string)row[0])));
        var help = CommandLine.Run("--help").Out;
        var commands = Regex.Matches(
            help[
                help.IndexOf("Commands:", StringComparison.Ordinal)..help.IndexOf("Example:", StringComparison.Ordinal)
            ],
            @"\n  (\w+)"
        );

        Assert.NotEmpty(commands);
        Assert.All(commands, command => Assert.Contains($"earshot {command.Groups[1].Value}", manual));
        Assert.All(
            Directory.GetDirectories(Path.Combine(Folders.Repository, "examples")).Select(Path.GetFileName),
            example => Assert.Matches($"examples/{example}|`{example}`", manual)
        );
    }

    [Fact]
    public void The_library_example_is_the_one_that_is_tested()
    {
        var tested = Read("tests/Emulation.Tests/DocumentedApiTests.cs").Replace("\n        ", "\n");
        Assert.Contains(Blocks("docs/faults.md").Single(block => block.Language == "csharp").Text, tested);
    }

    [Fact]
    public void The_page_on_tests_shows_every_test_of_the_example_as_it_is()
    {
        var example = Read("examples/tests/FaultInjectionTests.cs").Replace("\n    ", "\n");
        var shown = Blocks("docs/testing.md").Where(block => block.Language == "csharp").ToList();

        Assert.Equal(Regex.Count(example, @"\[Fact\]"), shown.Count);
        Assert.All(shown, block => Assert.Contains(block.Text, example));
    }

    public void Dispose() => folder.Dispose();

    private static string Read(string page) => File.ReadAllText(Path.Combine(Folders.Repository, page));

    private static IEnumerable<Block> Blocks(string page) =>
        Fence()
            .Matches(Read(page))
            .Select(match => new Block(match.Groups[1].Value, match.Groups[2].Value.Trim(), match.Groups[3].Value));

    private static IEnumerable<string> Commands(Block block) =>
        block is { Language: "sh", Mark: "" }
            ? block
                .Text.Replace("\\\n", " ")
                .Split('\n')
                .Where(line => line.StartsWith("earshot ", StringComparison.Ordinal))
                .Select(line => line.Split(" #")[0])
            : [];

    [GeneratedRegex(@"^```(\w*)([^\n]*)\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fence();

    [GeneratedRegex(@"\]\(([^):#]+)[#)]")]
    private static partial Regex LocalLink();

    private async Task Run(string command)
    {
        string[] args = [typeof(Cli).Assembly.Location, .. CommandLineParser.SplitCommandLine(command).Skip(1)];
        using var process = Process.Start(
            new ProcessStartInfo("dotnet", args)
            {
                WorkingDirectory = folder.Root,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        );
        var output = Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        try
        {
            await process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(10));
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }

        Assert.True(process.ExitCode == 0, $"{command}\n{string.Concat(await output)}");
    }

    private sealed record Block(string Language, string Mark, string Text);
}
