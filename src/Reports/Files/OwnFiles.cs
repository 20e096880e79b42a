using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Earshot.Reports.Files;

/// <summary>
/// The list that an output folder keeps of the files that Earshot wrote there. Each line has a name, a tab and a
/// fingerprint, which shows whether the user has changed the file since. A name with no fingerprint is taken on trust,
/// because earlier releases listed only names.
/// </summary>
internal sealed class OwnFiles
{
    public const string ListName = ".earshot-files";

    private readonly string root;
    private readonly Dictionary<string, string> fingerprints = [];

    public OwnFiles(string root)
    {
        this.root = root;
        foreach (var line in File.Exists(PathOf(ListName)) ? File.ReadLines(PathOf(ListName)) : [])
        {
            var fields = line.Split('\t');
            if (fields[0] != "" && Path.Exists(PathOf(fields[0])))
                fingerprints[fields[0]] = fields.ElementAtOrDefault(1) ?? "";
        }
    }

    public IEnumerable<string> Names => fingerprints.Keys;

    public bool Contains(string name) => fingerprints.ContainsKey(name);

    /// <summary>
    /// Lists a file that is about to be put in place, so that it stays ours if the process is killed.
    /// </summary>
    public void Expect(string name) => fingerprints[name] = "";

    /// <summary>Lists a file as it is now.</summary>
    public void Add(string name) => fingerprints[name] = Fingerprint(name);

    public void Remove(string name) => fingerprints.Remove(name);

    /// <summary>Takes the files that have been changed or removed off the list.</summary>
    public void DropChanged()
    {
        foreach (var (name, known) in fingerprints.ToList())
        {
            if (!File.Exists(PathOf(name)) || (known != "" && Fingerprint(name) != known))
                fingerprints.Remove(name);
        }
    }

    public override string ToString() =>
        string.Concat(
            fingerprints.OrderBy(file => file.Key, StringComparer.Ordinal).Select(file => $"{file.Key}\t{file.Value}\n")
        );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static uint Checksum(uint crc, ReadOnlySpan<byte> bytes)
    {
        foreach (var word in MemoryMarshal.Cast<byte, ulong>(bytes))
            crc = BitOperations.Crc32C(crc, word);
        foreach (var rest in bytes[^(bytes.Length % sizeof(ulong))..])
            crc = BitOperations.Crc32C(crc, rest);
        return crc;
    }

    /// <summary>
    /// A file's length and checksum, which survive a copy of the folder as its date would not. Empty if the file cannot
    /// be read.
    /// </summary>
    private string Fingerprint(string name)
    {
        try
        {
            using var file = new FileStream(PathOf(name), FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 0);
            var (crc, block) = (0u, new byte[Math.Min(file.Length + 1, 1 << 16)]);
            for (int count; (count = file.Read(block)) > 0;)
                crc = Checksum(crc, block.AsSpan(0, count));
            return $"{file.Length}-{crc:x8}";
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }

    private string PathOf(string name) => Path.Combine(root, name);
}
