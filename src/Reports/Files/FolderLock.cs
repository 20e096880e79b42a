using Earshot.Emulation;

namespace Earshot.Reports.Files;

/// <summary>
/// Keeps other commands out of an output folder, by holding a file in it open. The system releases the file however
/// the process ends, so a lock file that a killed command leaves behind is in nobody's way.
/// </summary>
internal sealed class FolderLock : IDisposable
{
    private const string FileName = ".earshot-lock";

    private readonly List<string> created = [];
    private readonly FileStream? held;

    /// <summary>Creates the folder if need be, and locks it.</summary>
    /// <exception cref="InputException">Another command has the folder, or nothing can be written to it.</exception>
    public FolderLock(string root)
    {
        var existing = Path.TrimEndingDirectorySeparator(Path.GetFullPath(root));
        for (; !Path.Exists(existing) && Path.GetDirectoryName(existing) is { } parent; existing = parent)
            created.Add(existing);
        try
        {
            Directory.CreateDirectory(root);
            held = new FileStream(
                Path.Combine(root, FileName),
                FileMode.OpenOrCreate,
                FileAccess.ReadWrite,
                FileShare.None,
                bufferSize: 0,
                FileOptions.DeleteOnClose
            );
        }
        catch (IOException error) when (error.HResult == AlreadyLocked)
        {
            throw new InputException(
                "--out",
                null,
                $"Another Earshot command is writing its results to '{root}'.",
                "Wait for it to end, or give each command its own folder."
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Dispose();
            throw new InputException(
                "--out",
                null,
                $"The results cannot go to '{root}', because nothing can be created in '{existing}'.",
                "Name a folder that you can write to, on a disk with room."
            );
        }
    }

    /// <summary>A sharing violation on Windows, and the number of EWOULDBLOCK elsewhere.</summary>
    private static int AlreadyLocked =>
        OperatingSystem.IsWindows() ? unchecked((int)0x80070020)
        : OperatingSystem.IsLinux() ? 11
        : 35;

    /// <summary>Unlocks the folder. A command that wrote nothing leaves no empty folder of its making behind.</summary>
    public void Dispose()
    {
        held?.Dispose();
        try
        {
            foreach (var folder in created.Where(Directory.Exists))
            {
                if (!Directory.EnumerateFileSystemEntries(folder).Any())
                    Directory.Delete(folder);
            }
        }
        catch (IOException)
        {
            // Another command has just begun to use the folder, or has removed it.
        }
    }
}
