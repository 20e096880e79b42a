using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Earshot.Codes;
using Earshot.Node.Messages;

namespace Earshot.Node.Keys;

/// <summary>
/// One node's random streams and keys. They all follow from the run's seed, which stands in for
/// key provisioning; a node can reach only its own and those of its own links.
/// </summary>
/// <param name="place">Where the operator certifies that the node stands.</param>
internal sealed class Secrets(long seed, int address, Position place = default)
{
    private Dictionary<TaskId, int>? unspentFrom;

    public int Address => address;

    /// <summary>Made on first use, since most nodes of a large network never need one.</summary>
    public Identity Identity =>
        field ?? Interlocked.CompareExchange(ref field, Authority.Install(seed, address, place), null) ?? field;

    /// <summary>
    /// The frames that this node has given to a roster's sum. Like the keys, this record survives the end of a task and
    /// a crash.
    /// </summary>
    public SpentFrames Spent => field ??= new SpentFrames(SpentBefore);

    /// <summary>
    /// The frames before this one count as spent from the start. It is set for a node whose record of spent frames was
    /// lost.
    /// </summary>
    public int SpentBefore { get; init; }

    /// <summary>
    /// The first frame of a task for which the node has not yet used its errors and dither. Like the keys, this
    /// survives the end of the task and a crash. Otherwise a query node could ask for a frame again with other members,
    /// and subtract the two sums, in which the common members' errors would cancel.
    /// </summary>
    public int UnspentFrom(TaskId task) => unspentFrom?.GetValueOrDefault(task) ?? 0;

    public void Spend(TaskId task, int endFrame) => (unspentFrom ??= [])[task] = Math.Max(endFrame, UnspentFrom(task));

    public KeyedRandom Errors(TaskId task, int frame) => new(seed, Purpose.Errors, address, task.Index, frame);

    public Keystream Own(TaskId task) => new(Derive(address, address, task, 0));

    /// <summary>The key that this node and a neighbour, and nobody else, have for one tree.</summary>
    public byte[] SharedWith(int neighbour, TaskId task, long epoch) =>
        Derive(Math.Min(address, neighbour), Math.Max(address, neighbour), task, epoch);

    private byte[] Derive(int low, int high, TaskId task, long epoch)
    {
        Span<byte> key = stackalloc byte[HMACSHA256.HashSizeInBytes];
        HMACSHA256.HashData(
            MemoryMarshal.AsBytes<long>([seed]),
            MemoryMarshal.AsBytes<long>([low, high, task.Index, epoch]),
            key
        );
        return key[..16].ToArray();
    }
}
