using System.Reflection;
using System.Xml.Linq;

namespace Earshot.Host.Tests;

public sealed class InitCommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    public static TheoryData<string> Examples =>
        [
            .. Directory
                .GetFiles(Path.Combine(Folders.Repository, "examples"), "scenario.yaml", SearchOption.AllDirectories)
                .Select(file => Path.GetFileName(Path.GetDirectoryName(file))),
        ];

    [Theory]
    [MemberData(nameof(Examples))]
    public void Every_example_can_be_written_out_and_runs_there(string example)
    {
        Assert.Equal(0, CommandLine.Run("init", folder.PathOf("site"), "--example", example).ExitCode);

        var outcome = CommandLine.Run("run", folder.PathOf("site/scenario.yaml"), "--json");

        Assert.Equal((0, ""), (outcome.ExitCode, outcome.Error));
        Assert.Equal(CommandLine.Run("run", CommandLine.Example(example), "--json").Out, outcome.Out);
    }

    [Fact]
    public void The_example_project_refers_to_this_version_and_to_the_test_packages_that_the_repository_uses()
    {
        Assert.Equal(0, CommandLine.Run("init", folder.Root, "--example", "tests").ExitCode);

        // Inside a test process, --version gives the version of the test host.
        var version = typeof(Cli).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>();
        var pinned = VersionsIn(Path.Combine(Folders.Repository, "Directory.Packages.props"))
            .Append(("Earshot.TestKit", version.InformationalVersion.Split('+')[0]));
        var referenced = VersionsIn(folder.PathOf("NetworkTests.csproj"));
        Assert.Equal(4, referenced.Intersect(pinned).Count());
        Assert.Equal(
            ["FaultInjectionTests.cs", "NetworkTests.csproj"],
            Directory.GetFiles(folder.Root).Select(Path.GetFileName).Order()
        );

        static IEnumerable<(string, string)> VersionsIn(string project) =>
            XDocument
                .Load(project)
                .Descendants()
                .Select(item => ((string)item.Attribute("Include"), (string)item.Attribute("Version")))
                .Where(package => package.Item2 is not null);
    }

    [Fact]
    public void Nothing_is_overwritten()
    {
        var mine = folder.Write("talker.wav", "mine");

        Assert.Equal(2, CommandLine.Run("init", folder.Root).ExitCode);
        Assert.Equal("mine", File.ReadAllText(mine));
        Assert.Single(Directory.GetFiles(folder.Root));
    }

    [Fact]
    public void Every_command_has_an_example_of_itself_in_its_help()
    {
        var commands = CommandLine
            .Run("--help")
            .Out.Split("Commands:")[1]
            .Split("Example:")[0]
            .Split('\n')
            .Where(line => line is [' ', ' ', not ' ', ..])
            .Select(line => line.Trim().Split(' ')[0])
            .ToList();

        Assert.Superset(new HashSet<string> { "run", "chaos", "codec", "init" }, commands.ToHashSet());
        Assert.All(commands, command =>
            Assert.Contains($"earshot {command}", CommandLine.Run(command, "--help").Out.Split("Example:")[1])
        );
    }

    public void Dispose() => folder.Dispose();
}
