namespace Earshot.Acoustics;

/// <summary>Recognises the errors with which the system refuses a write, and words them without the path.</summary>
internal static class WriteFailure
{
    /// <summary>On Unix, .NET reports a file that outgrows the system's limit as an argument out of range.</summary>
    public static bool Is(Exception error) =>
        error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException;

    public static string Reason(Exception error) =>
        error switch
        {
            ArgumentOutOfRangeException => "The file would be larger than the system allows",
            FileNotFoundException or DirectoryNotFoundException => "The folder does not exist",
            UnauthorizedAccessException => "Permission denied",
            _ => error.Message.Split(" : '")[0].TrimEnd('.'),
        };
}
