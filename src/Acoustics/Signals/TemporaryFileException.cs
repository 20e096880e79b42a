namespace Earshot.Acoustics;

/// <summary>The system's temporary folder cannot be used, which is no fault of the user's input.</summary>
internal sealed class TemporaryFileException(Exception cause)
    : IOException(
        $"The temporary folder {Path.GetTempPath()} cannot be used: {WriteFailure.Reason(cause)}. "
            + $"Make room there, or set {(OperatingSystem.IsWindows() ? "TMP" : "TMPDIR")} to another folder."
    );
