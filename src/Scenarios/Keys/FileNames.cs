using System.Globalization;
using System.Text;
using Earshot.Inputs.Text;

namespace Earshot.Emulation.Scenarios;

/// <summary>Checks that a name is a valid file name on Linux, macOS and Windows alike.</summary>
internal static class FileNames
{
    private const string Reserved = "/\\:*?\"<>|";

    /// <summary>What is wrong with the name, as the end of a sentence, or null if it is safe.</summary>
    public static string? Flaw(string name)
    {
        if (name.Any(letter => char.IsControl(letter) || char.GetUnicodeCategory(letter) == UnicodeCategory.Format))
            return "it holds an invisible character";
        if (name.FirstOrDefault(Reserved.Contains) is not default(char) and var reserved)
            return $"it holds '{reserved}'";
        if (name.EndsWith('.') || name != name.Trim())
            return "it ends with a dot, or starts or ends with a space";
        if (Encoding.UTF8.GetByteCount(name) > Limits.TaskNameBytes)
            return $"it is longer than {Limits.TaskNameBytes} bytes";
        return IsDevice(name.Split('.')[0].TrimEnd().ToUpperInvariant()) ? "Windows keeps it for a device" : null;
    }

    private static bool IsDevice(string stem) =>
        stem is "CON" or "PRN" or "AUX" or "NUL" or "CONIN$" or "CONOUT$"
        || (stem.Length == 4 && stem[..3] is "COM" or "LPT" && char.IsNumber(stem[3]));
}
