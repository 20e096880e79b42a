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
        var assembly = typeof(SpeechClips).Assembly;
        foreach (var clip in (string[])[PaperSetting.TalkerClip, PaperSetting.InterfererClip])
        {
            using var source = assembly.GetManifestResourceStream(
                assembly.GetManifestResourceNames().Single(name => name.Replace('\\', '/') == $"examples/speech/{clip}")
            )!;
            using var target = File.Create(Path.Combine(Folder, clip));
            source.CopyTo(target);
        }
    }

    public string Folder { get; } = Directory.CreateTempSubdirectory("earshot-").FullName;

    public void Dispose() => Remove(this, EventArgs.Empty);

    private void Remove(object? sender, EventArgs exit)
    {
        AppDomain.CurrentDomain.ProcessExit -= Remove;
        Directory.Delete(Folder, recursive: true);
    }
}
