using System.Buffers.Binary;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;

namespace Earshot.Acoustics;

/// <summary>
/// An index of a FLAC file's frames, for seeking. A frame does not state its size, so the index is built by decoding
/// every frame once. That also finds any damage before a sample is used.
/// </summary>
internal sealed class FlacIndex
{
    // Guards against a tiny file that unpacks to a huge one. Even digital silence stays below this ratio at the usual
    // block size of 4,096 samples, and real sound is far below it.
    private const int MostSamplesPerByte = 1024;
    private const int SamplesForAnyFile = 1 << 22;
    private const int MarkSpacing = 4096;
    private const int Id3v1Bytes = 128;

    private readonly List<long> firstSamples = [];
    private readonly List<long> positions = [];
    private readonly Stream file;
    private readonly FlacHeader header;

    [SuppressMessage("Security", "CA5351", Justification = "The format prescribes MD5, against accidents only.")]
    public FlacIndex(Stream file, FlacHeader header, FlacFrame frame, ICollection<string> notices)
    {
        (this.file, this.header) = (file, header);
        AudioFile.CheckFits(header.Length * header.Channels);
        using var md5 = IncrementalHash.CreateHash(HashAlgorithmName.MD5);
        var endsInFrame = false;
        try
        {
            Walk(frame, md5, notices);
        }
        catch (EndOfStreamException)
        {
            endsInFrame = true;
        }
        catch (InvalidDataException damage)
        {
            throw AudioFileException.Damaged(
                $"The file is damaged {(double)Length / header.Rate:0.###} s into the sound: {damage.Message}."
            );
        }

        if (Length == 0 && (endsInFrame || header.Length > 0))
            throw AudioFileException.Damaged("The file is cut short before the end of its first FLAC frame.");
        if (Length == 0)
            throw AudioFileException.NoSamples();
        if (IntegrityNotice(endsInFrame, md5.GetHashAndReset()) is { } notice)
            notices.Add(notice);
    }

    /// <summary>The samples in each channel.</summary>
    public long Length { get; private set; }

    /// <summary>The last indexed frame that starts at or before the sample.</summary>
    public (long FirstSample, long Position) Before(long sample)
    {
        var found = firstSamples.BinarySearch(sample);
        var mark = found >= 0 ? found : ~found - 1;
        return (firstSamples[mark], positions[mark]);
    }

    private void Walk(FlacFrame frame, IncrementalHash md5, ICollection<string> notices)
    {
        var fileLength = file.Length;
        for (var position = header.End; position < fileLength; position = frame.End)
        {
            if (!frame.StartsAt(position) && EndsTheSound(position, notices))
                return;
            var (lastNumber, lastLength) = (frame.Number, frame.Length);
            frame.Decode(position);
            // Either numbering is accepted, because early encoders numbered by sample without setting the flag for it.
            if (Length > 0 && frame.Number != lastNumber + 1 && frame.Number != lastNumber + lastLength)
                throw new InvalidDataException("a frame is missing or out of order");
            if (Length == 0 || Length >= firstSamples[^1] + MarkSpacing)
            {
                firstSamples.Add(Length);
                positions.Add(position);
            }

            Length += frame.Length;
            CheckUnpacked(Length * header.Channels, fileLength);
            Hash(frame, md5);
        }
    }

    private static void CheckUnpacked(long samples, long fileBytes)
    {
        AudioFile.CheckFits(samples);
        if (samples > SamplesForAnyFile + (MostSamplesPerByte * fileBytes))
        {
            throw AudioFileException.NeedsConverting(
                $"The file's {fileBytes:N0} bytes unpack to more than the limit of {MostSamplesPerByte:N0} samples "
                    + "a byte, so it holds little but silence."
            );
        }
    }

    /// <summary>
    /// Whether the bytes at a position where no frame starts are trailing data, such as a tag, and not damage within
    /// the sound.
    /// </summary>
    private bool EndsTheSound(long position, ICollection<string> notices)
    {
        var (rest, next) = (file.Length - position, file.BytesAt(position, 4));
        if (next.AsSpan().StartsWith("fLaC"u8))
            throw AudioFileException.Joined();
        if (rest == Id3v1Bytes && next.AsSpan().StartsWith("TAG"u8))
            return true;
        if (rest > Id3v1Bytes && (header.Length == 0 || Length < header.Length))
            return false;
        notices.Add($"The last {rest:N0} bytes are not FLAC frames, and were ignored.");
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Hash(FlacFrame frame, IncrementalHash md5)
    {
        const int Batch = 128;
        var width = (header.Depth + 7) / 8;
        Span<byte> bytes = stackalloc byte[(Batch * header.Channels * width) + sizeof(int)];
        for (var first = 0; first < frame.Length; first += Batch)
        {
            var filled = 0;
            for (var i = first; i < Math.Min(first + Batch, frame.Length); i++)
            {
                for (var channel = 0; channel < header.Channels; channel++, filled += width)
                    BinaryPrimitives.WriteInt32LittleEndian(bytes[filled..], (int)frame.Channel(channel)[i]);
            }

            md5.AppendData(bytes[..filled]);
        }
    }

    private string? IntegrityNotice(bool endsInFrame, byte[] md5)
    {
        if (Length < header.Length)
            return $"The file is cut short: it holds {Length:N0} of the {header.Length:N0} samples that it promises.";
        if (endsInFrame)
            return "The file is cut short: its last frame is incomplete and was left out.";
        if (header.Length > 0 && Length > header.Length)
            return $"The header promises {header.Length:N0} samples, but the file holds {Length:N0}. All were read.";
        return header.Md5.Any(part => part != 0) && !header.Md5.SequenceEqual(md5)
            ? "The samples do not match the MD5 in the header, so one or the other is damaged. Copy the file again."
            : null;
    }
}
