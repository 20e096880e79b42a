using Earshot.Acoustics;

namespace Earshot.Reports.Files;

/// <summary>
/// A new file whose errors name the result that it is to hold, and say what to do. The system's own errors name only
/// the path, which is often a temporary one.
/// </summary>
internal sealed class ResultStream : FileStream
{
    private readonly string result;

    private ResultStream(string path, string result, FileStreamOptions options)
        : base(path, options) => this.result = result;

    /// <param name="result">The path by which the user knows the file.</param>
    /// <param name="secret">Whether only its owner may read it, from the moment that it is created.</param>
    /// <param name="mode">Append, to continue a file that was closed.</param>
    public static Stream Create(string path, string result, bool secret = false, FileMode mode = FileMode.CreateNew)
    {
        // The buffer is outside this stream, so that every write to the disk passes through the method below.
        var options = new FileStreamOptions
        {
            Mode = mode,
            Access = FileAccess.Write,
            Share = FileShare.Delete,
            BufferSize = 0,
        };
        if (secret && !OperatingSystem.IsWindows())
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        try
        {
            return new BufferedStream(new ResultStream(path, result, options), 1 << 14);
        }
        catch (IOException error)
        {
            throw Failure(result, error);
        }
    }

    public override void Write(byte[] buffer, int offset, int count)
    {
        ValidateBufferArguments(buffer, offset, count);
        try
        {
            base.Write(buffer, offset, count);
        }
        catch (Exception error) when (WriteFailure.Is(error))
        {
            throw Failure(result, error);
        }
    }

    private static IOException Failure(string result, Exception error) =>
        new(
            $"{result} could not be written: {WriteFailure.Reason(error)}. Make room there, or choose another folder.",
            error
        );
}
