using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Earshot.Acoustics;

/// <summary>The temporary files to which long signals are spilled, that is, moved out of memory.</summary>
internal static class SpillFile
{
    /// <summary>Signals up to this length stay in memory. It is about two minutes at 8 kHz.</summary>
    public const int MostSamplesInMemory = 1 << 20;

    /// <summary>
    /// Opens a temporary file and deletes it at once, so that its space is freed when the handle closes, even after a
    /// crash.
    /// </summary>
    public static SafeFileHandle Open()
    {
        try
        {
            var path = Path.GetTempFileName();
            var file = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete);
            File.Delete(path);
            return file;
        }
        catch (Exception error) when (WriteFailure.Is(error))
        {
            throw new TemporaryFileException(error);
        }
    }

    /// <param name="start">The position in the file, counted in samples.</param>
    public static void Write(SafeFileHandle file, ReadOnlySpan<float> samples, long start)
    {
        try
        {
            RandomAccess.Write(file, MemoryMarshal.AsBytes(samples), start * sizeof(float));
        }
        catch (Exception error) when (WriteFailure.Is(error))
        {
            throw new TemporaryFileException(error);
        }
    }
}
