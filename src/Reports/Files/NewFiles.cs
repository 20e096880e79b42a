namespace Earshot.Reports.Files;

/// <summary>
/// Writes files that are the user's from then on, such as an example or certificates. They replace nothing, and they
/// are not on an <see cref="OwnFiles"/> list, so no later command replaces them.
/// </summary>
internal static class NewFiles
{
    /// <summary>Writes all of the files or none, because part of a set would be in the way of a second try.</summary>
    /// <param name="secret">Whether only their owner may read them.</param>
    public static void Write(string folder, IEnumerable<(string Name, byte[] Bytes)> files, bool secret = false)
    {
        Directory.CreateDirectory(folder);
        List<string> created = [];
        try
        {
            foreach (var (name, bytes) in files)
            {
                var path = Path.Combine(folder, name);
                using var file = ResultStream.Create(path, path, secret);
                created.Add(path);
                file.Write(bytes);
            }
        }
        catch
        {
            created.ForEach(File.Delete);
            throw;
        }
    }
}
