namespace Earshot.Emulation;

/// <summary>
/// Thrown when a scenario or one of its files cannot be used. The message gives the file and the line, what is wrong,
/// and what to do about it.
/// </summary>
public sealed class InputException(string? file, int? line, string cause, string remedy)
    : Exception($"{Place(file, line)}{cause} {remedy}")
{
    /// <summary>The file at fault, if there is one.</summary>
    public string? File => file;

    /// <summary>The line at fault, counted from 1.</summary>
    public int? Line => line;

    /// <summary>What is wrong, as a sentence.</summary>
    public string Cause => cause;

    /// <summary>What to do about it, as a sentence.</summary>
    public string Remedy => remedy;

    internal static string Place(string? file, int? line) =>
        file is null ? ""
        : line is null ? $"{file}: "
        : $"{file}:{line}: ";
}
