using Earshot.Node.Messages;

namespace Earshot.Schemes.Rosters;

/// <summary>Reads the downlink of <see cref="ThinRows"/>, which has a line of equal length for each member.</summary>
internal readonly struct RowAnnouncement(Downlink lines, int members, int minGroup)
{
    /// <summary>How many readings are summed in a row, counted from the start of the batch. 0 for a thin row.</summary>
    public int ReadingsIn(int row) => CountUpTo(members, row) is var present && present >= minGroup ? present : 0;

    public bool IsThin(int row) => CountUpTo(minGroup, row) < minGroup;

    private int CountUpTo(int most, int row)
    {
        var (present, bytes) = (0, lines.Bytes);
        for (var (at, length) = (row >> 3, bytes.Length / members); at < bytes.Length && present < most; at += length)
            present += (bytes[at] >> (row & 7)) & 1;
        return present;
    }
}
