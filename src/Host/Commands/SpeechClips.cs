using Earshot.Acoustics;
using Earshot.Experiments.Paper;

namespace Earshot.Host.Commands;

/// <summary>
/// Copies the speech clips that are built into the program to a temporary folder, because a scenario can only name
/// files. Disposing of it removes the folder.
/// </summary>
internal sealed class SpeechClips : IDisposable
{
    public SpeechClips()
    {
        AppDomain.CurrentDomain.ProcessExit += Remove;
        try
        {
            Folder = Directory.CreateTempSubdirectory("earshot-").FullName;
            Copy(PaperSetting.TalkerClip);
            Copy(PaperSetting.InterfererClip);
        }
        catch (Exception error) when (WriteFailure.Is(error))
        {
            Dispose();
            throw new TemporaryFileException(error);
        }
    }

    public string Folder { get; }

    public void Dispose() => Remove(this, EventArgs.Empty);

    private void Copy(string clip)
    {
        var assembly = typeof(SpeechClips).Assembly;
        using var source = assembly.GetManifestResourceStream(
            assembly.GetManifestResourceNames().Single(name => name.Replace('\\', '/') == $"examples/speech/{clip}")
        )!;
        using var target = File.Create(Path.Combine(Folder, clip));
        source.CopyTo(target);
    }

    private void Remove(object? sender, EventArgs exit)
    {
        AppDomain.CurrentDomain.ProcessExit -= Remove;
        if (Directory.Exists(Folder))
            Directory.Delete(Folder, recursive: true);
    }
}
