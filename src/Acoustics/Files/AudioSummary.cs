namespace Earshot.Acoustics;

/// <summary>A sound file's format, length and channel levels, measured without keeping its samples in memory.</summary>
/// <param name="Format">Such as "FLAC, 16-bit".</param>
/// <param name="Frames">The samples in each channel.</param>
/// <param name="Notices">The reader's notices, followed by one for each symptom of a dead or faint channel.</param>
internal sealed record AudioSummary(
    string Format,
    int SampleRate,
    long Frames,
    IReadOnlyList<ChannelLevel> Channels,
    IReadOnlyList<string> Notices
)
{
    /// <exception cref="AudioFileException">The file is missing, damaged, too large or in another format.</exception>
    public static AudioSummary Of(string path)
    {
        var notices = new List<string>();
        return AudioFile.Use(path, notices, reader => Of(reader, notices));
    }

    public static AudioSummary Of(IAudioReader reader, IEnumerable<string> notices)
    {
        var meters = new LevelMeter[reader.Channels];
        for (long frame = 0; frame < reader.Frames;)
        {
            var piece = reader.ReadSome(frame, reader.Frames - frame);
            for (var channel = 0; channel < meters.Length; channel++)
                meters[channel].Add(piece[channel..], stride: meters.Length);
            frame += piece.Length / meters.Length;
        }

        var levels = ChannelLevel.Compare(meters);
        var channelNotices = levels
            .Select((level, channel) => (level.Symptom, Number: channel + 1))
            .Where(channel => channel.Symptom is not null)
            .GroupBy(channel => channel.Symptom, channel => channel.Number)
            .Select(same => $"{(same.Count() == 1 ? "Channel" : "Channels")} {string.Join(", ", same)}: {same.Key}.");
        return new AudioSummary(
            reader.Format,
            reader.SampleRate,
            reader.Frames,
            levels,
            [.. notices, .. channelNotices]
        );
    }
}
