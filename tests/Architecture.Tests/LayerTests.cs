using ArchUnitNET.Domain;
using ArchUnitNET.Fluent.Slices;
using ArchUnitNET.xUnit;
using static ArchUnitNET.Fluent.ArchRuleDefinition;

namespace Earshot.Architecture.Tests;

/// <summary>Holds the layers of docs/architecture.md in place.</summary>
public sealed class LayerTests
{
    /// <summary>The projects that each one may use, with all that those may.</summary>
    private static readonly Dictionary<string, string[]> Uses = new()
    {
        ["Codes"] = [],
        ["Acoustics"] = [],
        ["Inputs"] = [],
        ["Node"] = ["Codes"],
        ["Query"] = ["Node"],
        ["Adversary"] = ["Query"],
        ["Scenarios"] = ["Codes", "Inputs"],
        ["Schemes"] = ["Query", "Scenarios"],
        ["Radio"] = ["Query", "Scenarios"],
        ["Emulation"] = ["Acoustics", "Adversary", "Radio", "Schemes"],
        ["Cluster"] = ["Emulation"],
        ["Experiments"] = ["Emulation"],
        ["TestKit"] = ["Emulation"],
        ["Reports"] = ["Experiments"],
        ["Host"] = ["Cluster", "Reports"],
    };

    public static TheoryData<string> Projects => [.. Source.Projects];

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_project_uses_only_those_below_it(string project)
    {
        var forbidden = Source
            .Projects.Except(WithAllBelow(project))
            .Select(other => Source.AssemblyOf(other).FullName)
            .ToHashSet();
        Types()
            .That()
            .ResideInAssembly(Source.AssemblyOf(project))
            .Should()
            .NotDependOnAny(Source.Compiled.Types.Where(type => forbidden.Contains(type.Assembly.FullName)))
            .Check(Source.Compiled);
    }

    [Fact]
    public void No_folders_use_each_other_in_a_circle()
    {
        var rule = new SliceRuleCreator();
        rule.SetSliceAssignment(
            new SliceAssignment(
                type => Source.FolderOf(type) is { } folder ? SliceIdentifier.Of(folder) : SliceIdentifier.Ignore(),
                "source folders"
            )
        );
        var folders = new GivenSlices(rule);

        var withTypes = Source.Projects.SelectMany(Source.FilesOf).Select(Path.GetDirectoryName).Distinct();
        Assert.Equal(withTypes.Count(), folders.GetObjects(Source.Compiled).Count());
        folders.Should().BeFreeOfCycles().Check(Source.Compiled);
    }

    [Fact]
    public void No_project_is_over_a_third_of_the_source()
    {
        var lines = Source.Projects.ToDictionary(
            project => project,
            project => Source.FilesOf(project).Sum(file => File.ReadLines(file).Count())
        );
        Assert.All(lines, project => Assert.InRange(project.Value, 1, lines.Values.Sum() / 3));
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_project_has_tests_of_its_own(string project) =>
        Assert.True(
            File.Exists(Path.Combine(Folders.Repository, "tests", $"{project}.Tests", $"{project}.Tests.csproj"))
        );

    private static IEnumerable<string> WithAllBelow(string project) =>
        Uses[project].SelectMany(WithAllBelow).Append(project);
}
