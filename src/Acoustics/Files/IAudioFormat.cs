namespace Earshot.Acoustics;

/// <summary>A kind of sound file.</summary>
internal interface IAudioFormat
{
    /// <param name="start">The file's first 12 bytes, or all of a shorter one.</param>
    bool Recognises(ReadOnlySpan<byte> start);

    /// <param name="file">It can seek, and stays open while the reader is in use.</param>
    IAudioReader Open(Stream file, ICollection<string> notices);
}

/// <summary>An open sound file, decoded a piece at a time. A frame here is one sample from each channel.</summary>
internal interface IAudioReader
{
    /// <summary>A description of the format for the user, such as "FLAC, 16-bit".</summary>
    string Format { get; }

    int SampleRate { get; }

    int Channels { get; }

    long Frames { get; }

    /// <summary>
    /// Reads at least one and at most <paramref name="frames"/> frames, with the channels interleaved. The span is
    /// valid until the next call.
    /// </summary>
    ReadOnlySpan<float> ReadSome(long firstFrame, long frames);
}
