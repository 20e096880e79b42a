using Earshot.Acoustics;
using Earshot.Emulation.Layouts;
using Earshot.Emulation.Scenarios;
using Earshot.Emulation.Sensors;

namespace Earshot.Emulation.Tests;

/// <summary>Four microphones in a line, with the talker at its end, so each hears 2 samples after the last.</summary>
public sealed class RecordingTests : IDisposable
{
    private const int Length = 4000;
    private const double Spacing = 2 * 343 / 8000.0;

    private static readonly string[] Ids = ["delta", "alpha", "charlie", "bravo"];
    private static readonly short[] Talker = Noise(seed: 1);

    private readonly TempFolder folder = new();
    private readonly List<string> notices = [];

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Chosen_channels_go_to_the_nodes_in_the_layouts_order()
    {
        var scene = Scene([Noise(2), .. Heard(), new short[Length]], "channels: [5, 2, 3, 4]");

        AssertHears(scene, node: 3, Heard()[3]);
        AssertHears(scene, node: 0, Heard()[0]);
        Assert.Empty(notices);
    }

    [Fact]
    public void With_a_file_per_node_the_channel_is_taken_from_each()
    {
        var scene = Scene(Heard(), "channels: [2]", files: "files: {delta: array.wav, bravo: array.wav}");

        AssertHears(scene, node: 1, Heard()[1]);
        Assert.Contains("Relaying only", Assert.Single(notices));
    }

    [Theory]
    [InlineData("", "array.wav has 5 channels and the layout has 4 nodes")]
    [InlineData("channels: [1, 2, 3]", "names 3 channels and the layout has 4 nodes")]
    [InlineData("channels: [1, 2, 3, 6]", "names channel 6, but array.wav has 5 channels")]
    [InlineData("channels: [0, 1, 2, 3]", "names channel 0")]
    [InlineData("channels: [1, 2, 2, 3]", "names channel 2 twice")]
    [InlineData("channels: []", "lists no channels")]
    public void Channels_that_do_not_fit_are_refused_by_name(string key, string cause)
    {
        var message = Assert.Throws<InputException>(() => Scene([.. Heard(), Noise(2)], key)).Message;

        Assert.Contains(cause, message);
        Assert.Contains("sensors.recording.channels", message);
    }

    [Theory]
    [InlineData(0, 0, "zeros", true)]
    [InlineData(-900, 0, "constant", true)]
    [InlineData(4000, 0.001, "50 dB", true)]
    [InlineData(0, 0.01, "30 dB", false)]
    public void A_dead_or_faint_channel_is_named_by_its_node(int offset, double gain, string symptom, bool muted)
    {
        var channels = Heard();
        channels[2] = [.. channels[2].Select(sample => (short)(offset + (gain * sample)))];

        var beam = Scene([Noise(2), .. channels], "channels: [2, 3, 4, 5]").Steer([0, 1, 2, 3], BeamKind.Dsb);

        Assert.Contains("'charlie' (channel 4 of array.wav)", Assert.Single(notices));
        Assert.Contains(symptom, notices[0]);
        var output = new float[Length];
        new FilteredSignal(new StoredSignal([.. Talker.Select(x => (float)x)]), beam.Filters[2]).Read(0, output);
        Assert.Equal(muted, output.All(sample => sample == 0));
    }

    [Theory]
    [InlineData(0, "one point")]
    [InlineData(0.001, "one point")]
    [InlineData(100, "recorded sound does so within")]
    [InlineData(1000, "longer than the recording")]
    public void An_array_at_one_point_or_in_another_unit_gets_a_notice(double scale, string sign)
    {
        Scene(Heard(), scale: scale);

        Assert.StartsWith("mics.csv", Assert.Single(notices));
        Assert.Contains(sign, notices[0]);
        Assert.Contains("network.positions", notices[0]);
    }

    [Theory]
    [InlineData(10)]
    [InlineData(150)]
    public void A_wide_array_whose_sound_bears_it_out_gets_none(int scale)
    {
        Scene(Heard(lag: 2 * scale), scale: scale);

        Assert.Empty(notices);
    }

    [Theory]
    [InlineData(20, 0)]
    [InlineData(200, 1)]
    public void Where_the_sound_does_not_tell_only_a_very_wide_array_is_doubted(int scale, int doubts)
    {
        Scene([Noise(2), Noise(3), Noise(4), Noise(5)], scale: scale);

        Assert.Equal(doubts, notices.Count);
    }

    [Theory]
    [InlineData(3, 0)]
    [InlineData(4, 18)]
    public void A_dead_microphone_does_not_count_towards_min_group(int minGroup, int withheld)
    {
        var scenario = Recorded([.. Heard()[..3], new short[Length]])
            .With(
                "profile=sealed",
                $"min_group={minGroup}",
                "network.range=1",
                "compromised=[{node: alpha, behaviour: split}]"
            );
        var result = Emulator.Run(scenario);

        Assert.Empty(result.Failures);
        Assert.Equal((18, withheld), (result.Tasks[0].Frames.Total, result.Tasks[0].Frames.Withheld));
        Assert.Equal(withheld == 0 ? 2 : null, result.Leak.SmallestGroup);
        Assert.Equal(
            withheld > 0,
            result.Notices.Any(notice => notice.Contains("fewer members with a working microphone"))
        );
    }

    [Theory]
    [InlineData(-1000, 0.24, 0.27)]
    [InlineData(-0.01, 0.95, 1)]
    public void A_beam_near_one_microphone_gives_it_most_of_the_power(double talkerX, double least, double most)
    {
        var result = Emulator.Run(
            Recorded(Heard(), scale: 20)
                .With(
                    "profile=masked",
                    "network.range=10",
                    $"sensors.recording={{file: array.wav, beamformer: dsb, talker_at: [{talkerX}, 0]}}"
                )
        );

        Assert.InRange(result.Tasks[0].LargestShare.Value, least, most);
        Assert.Equal(least > 0.5, result.Notices.Any(notice => notice.Contains("delta adds")));
    }

    private static short[] Noise(int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, Length).Select(_ => (short)random.Next(-9000, 9000))];
    }

    private static short[][] Heard(int lag = 2) =>
        [.. Ids.Select((_, i) => (short[])[.. new short[i * lag], .. Talker[..^(i * lag)]])];

    private static void AssertHears(IScene scene, int node, short[] expected)
    {
        var samples = new float[Length];
        scene.Microphone(node).Read(0, samples);
        Assert.Equal(expected.Select(sample => sample / 32768f), samples);
    }

    private IScene Scene(short[][] channels, string key = "", string files = "file: array.wav", double scale = 1)
    {
        var scenario = Recorded(channels, key, files, scale);
        return AcousticScenes.Of(scenario, Layout.Of(scenario.Network, seed: 1, notices), notices);
    }

    private Scenario Recorded(short[][] channels, string key = "", string files = "file: array.wav", double scale = 1)
    {
        using (var wav = new NAudio.Wave.WaveFileWriter(folder.PathOf("array.wav"), new(8000, 16, channels.Length)))
        {
            short[] frames = [.. Enumerable.Range(0, Length).SelectMany(i => channels.Select(channel => channel[i]))];
            wav.WriteSamples(frames, 0, frames.Length);
        }

        folder.Write(
            "mics.csv",
            $"id,x,y\n{string.Concat(Ids.Select((id, i) => $"{id},{i * Spacing * scale:F9},0\n"))}"
        );
        return Scenario.Parse(
            $$"""
            network: {positions: mics.csv}
            sensors:
              recording: {{{files}}, talker_at: [-1, 0], {{key}}}
            tasks: [{query: alpha, nodes: 4}]
            """,
            folder.Root
        );
    }
}
