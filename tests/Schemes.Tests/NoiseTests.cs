using Earshot.Node.Messages;
using Earshot.Node.Schemes;
using Earshot.Node.Setup;
using Earshot.Node.Tests;
using static Earshot.Node.Tests.Fixture;

namespace Earshot.Schemes.Tests;

/// <summary>The errors, dither and padding that each profile gives a node.</summary>
public sealed class NoiseTests
{
    public static TheoryData<string> Profiles => ["paper", "hardened", "sealed"];

    [Theory]
    [MemberData(nameof(Profiles))]
    public void Errors_depend_on_node_task_and_frame_and_not_on_what_was_asked_before(string profile)
    {
        using INoiseSource forwards = Noise(profile),
            backwards = Noise(profile),
            otherNode = Noise(profile, address: 6),
            otherTask = Noise(profile, task: 1);
        var frames = Enumerable.Range(0, 40).ToList();
        var drawn = frames.ConvertAll(frame => Errors(forwards, frame));

        Assert.Equal(drawn, frames.AsEnumerable().Reverse().Select(frame => Errors(backwards, frame)).Reverse());
        Assert.Distinct([.. drawn, Errors(otherNode, 0), Errors(otherTask, 0)]);

        static string Errors(INoiseSource noise, int frame)
        {
            var word = new int[Code.N];
            noise.ApplyErrors(frame, 2, word);
            return string.Join(' ', word);
        }
    }

    [Theory]
    [InlineData("hardened", 1)]
    [InlineData("sealed", 12)]
    public void Every_error_of_a_stronger_profile_changes_a_symbol_and_any_place_can_be_hit(string profile, int errors)
    {
        using var noise = Noise(profile);
        var hit = new HashSet<int>();
        for (var frame = 0; frame < 1000; frame++)
        {
            var word = new int[Code.N];
            noise.ApplyErrors(frame, errors, word);
            var places = Samples.WrongPlaces(word, new int[Code.N]);
            Assert.Equal(errors, places.Length);
            hit.UnionWith(places);
        }

        Assert.Equal(Code.N, hit.Count);
    }

    [Theory]
    [InlineData("paper", 1)]
    [InlineData("hardened", 251)]
    [InlineData("sealed", 251)]
    public void A_stronger_profile_pads_with_symbols_from_the_whole_field(string profile, int values)
    {
        using var noise = Noise(profile);
        var padding = new int[5000];
        for (var frame = 0; frame < 1000; frame++)
            noise.Pad(frame, padding.AsSpan(5 * frame, 5));
        Assert.Equal(Enumerable.Range(0, values), padding.Distinct().Order());
    }

    [Theory]
    [InlineData("paper", 0)]
    [InlineData("hardened", 14)]
    [InlineData("sealed", 0)]
    public void Only_the_hardened_profile_dithers_and_afresh_in_each_frame(string profile, int values)
    {
        using var noise = Noise(profile);
        uint[] drawn = [.. noise.Dither(0, 7).ToArray(), .. noise.Dither(1, 7).ToArray()];

        Assert.Equal(values, drawn.Distinct().Count());
        Assert.Equal(drawn[..(values / 2)], noise.Dither(0, 7).ToArray());
    }

    private static INoiseSource Noise(string profile, int address = 5, int task = 0) =>
        NoiseOf(NodeAt(address, PolicyOf(profile), []), new TaskId(task));

    private static NetworkPolicy PolicyOf(string profile) =>
        profile switch
        {
            "paper" => Paper(),
            "hardened" => Hardened(),
            _ => Sealed(),
        };
}
