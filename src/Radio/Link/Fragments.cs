using Earshot.Radio.Mac;

namespace Earshot.Radio.Link;

/// <summary>
/// How a packet is cut into fragments of one radio frame each. A packet that fits in one radio frame is sent whole,
/// with no fragment header.
/// </summary>
internal readonly struct Fragments(IMacStandard standard, long bytes)
{
    // The size of 6LoWPAN's fragment header, RFC 4944.
    private const int HeaderBytes = 5;

    public long Count => bytes <= standard.MaxPayload ? 1 : (bytes + Room - 1) / Room;

    /// <summary>The mean time to send all fragments over a perfect link, with no other sender on the channel.</summary>
    public TimeSpan Time => ((Count - 1) * standard.Cycle(standard.MaxPayload)) + standard.Cycle(PayloadOf(Count - 1));

    private int Room => standard.MaxPayload - HeaderBytes;

    public int PayloadOf(long fragment) =>
        (int)(bytes <= standard.MaxPayload ? bytes : HeaderBytes + Math.Min(Room, bytes - (fragment * Room)));
}
