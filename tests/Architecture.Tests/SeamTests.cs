using System.Text.RegularExpressions;
using ArchUnitNET.Domain.Extensions;
using ArchUnitNET.xUnit;
using Earshot.Emulation.Scenarios;
using Earshot.Node.Messages;
using Earshot.Schemes.Profiles;
using static ArchUnitNET.Fluent.ArchRuleDefinition;

namespace Earshot.Architecture.Tests;

/// <summary>Holds the seams of docs/architecture.md in place: code outside one never asks what is behind it.</summary>
public sealed class SeamTests
{
    [Fact]
    public void No_code_outside_the_schemes_uses_a_part_or_a_profile_by_its_type()
    {
        string[] doors = [nameof(ProfileCatalog), nameof(ProfileSettings), nameof(ProfileDefinition)];
        var schemes = Source.AssemblyOf("Schemes");
        var hidden = Source
            .Compiled.Types.Where(type =>
                type.Assembly.FullName == schemes.FullName
                && Source.FolderOf(type) is not null
                && !doors.Contains(type.Name)
            )
            .ToList();

        Assert.Contains(hidden, type => type.Name == "RosterMasks");
        Types().That().DoNotResideInAssembly(schemes).Should().NotDependOnAny(hidden).Check(Source.Compiled);
    }

    /// <summary>The compiler turns an enum's members into numbers, so these two tests read the source.</summary>
    [Fact]
    public void No_code_outside_the_schemes_names_a_profile() =>
        Assert.Equal(
            // The first gives the default, and the second two counts that a release wrote.
            ["ChaosSummary.cs", "Scenario.cs"],
            FilesThatName<Profile>(Source.Projects.Except(["Schemes"])).Order()
        );

    [Fact]
    public void Only_the_list_of_radio_standards_names_one() =>
        Assert.Equal(
            // The first tries whether the slowest standard can carry a scenario.
            ["RadioDraw.cs", "RadioStandards.cs"],
            FilesThatName<RadioStandard>(Source.Projects).Order()
        );

    [Fact]
    public void The_catalog_has_every_profile_once() =>
        Assert.Equal(Enum.GetValues<Profile>(), ProfileCatalog.Names.Order());

    [Fact]
    public void A_radio_never_looks_inside_a_packet()
    {
        var messages = Source.Compiled.Classes.Where(type => type.IsAssignableTo(typeof(Message).FullName)).ToList();

        Assert.Contains(messages, type => type.Name == nameof(Explore));
        Types()
            .That()
            .ResideInNamespaceMatching(@"^Earshot\.Radio\.(Channels|Link|Mac|Phy)$")
            .Should()
            .NotDependOnAny(messages)
            .Check(Source.Compiled);
    }

    private static IEnumerable<string> FilesThatName<T>(IEnumerable<string> projects)
        where T : struct, Enum
    {
        var names = string.Join('|', Enum.GetNames<T>());
        var mention = new Regex(
            $@"\b{typeof(T).Name}\.({names})\b|(==|!=|is|case|\w\[) ?""({names.ToLowerInvariant()})"""
        );
        return projects
            .SelectMany(Source.FilesOf)
            .Where(file => mention.IsMatch(File.ReadAllText(file)))
            .Select(Path.GetFileName);
    }
}
