namespace Earshot.Tests.Support;

/// <summary>Where the repository and the optional reference data beside it are.</summary>
internal static class Folders
{
    public static string Repository { get; } = FindRepository();

    public static string? SharedSkipReason =>
        Directory.Exists(Shared("reference")) ? null : "The reference data in ../shared is absent.";

    public static string Shared(string path) => Path.GetFullPath(Path.Combine(Repository, "..", "shared", path));

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Emulator.sln")))
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the repository.");
        return folder.FullName;
    }
}
