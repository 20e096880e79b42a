using Earshot.Codes;
using Earshot.Node.Messages;

namespace Earshot.Radio;

/// <summary>
/// A packet in which bits were flipped on the way. It arrives as bytes, which the receiver must check and parse.
/// </summary>
internal sealed record DamagedPacket(int From, TaskId Task, byte[] Bytes)
{
    /// <param name="noise">Picks the bits that flip.</param>
    public static DamagedPacket Of(int from, Packet packet, long noise) =>
        new(from, packet.Task, FlipBits(PacketWriter.ToBytes(packet), noise));

    private static byte[] FlipBits(byte[] bytes, long noise)
    {
        var random = new KeyedRandom(noise, Purpose.Link);
        var first = random.Next(8 * bytes.Length);
        for (var flip = random.Next(3); flip >= 0; flip--)
        {
            var bit = (first + (7 * flip)) % (8 * bytes.Length);
            bytes[bit / 8] ^= (byte)(1 << (bit % 8));
        }

        return bytes;
    }
}
