namespace Earshot.Reports.Pages;

/// <summary>The style and script files that are embedded from the Assets folder.</summary>
internal static class Assets
{
    /// <summary>
    /// Joins the named files, with LF line endings. A browser converts line endings to LF before it checks a script
    /// against the page's hash, so the hash must be taken of the same text.
    /// </summary>
    public static string Read(params ReadOnlySpan<string> names)
    {
        var text = "";
        foreach (var name in names)
        {
            using var reader = new StreamReader(typeof(Assets).Assembly.GetManifestResourceStream($"report/{name}")!);
            text += "\n" + reader.ReadToEnd();
        }

        return text.Replace("\r\n", "\n", StringComparison.Ordinal);
    }
}
