using Earshot.Codes;
using Earshot.Emulation.Layouts;
using Earshot.Inputs.Text;
using Earshot.Node.Messages;
using Earshot.Node.Setup;

namespace Earshot.TestKit;

/// <summary>
/// Makes views of packets. It knows what a packet does not say itself: the ids behind its addresses, how its symbols
/// are packed, and which frames an answer is about.
/// </summary>
internal sealed class PacketContext(Layout layout, IReadOnlyList<PlannedTask> tasks, NetworkPolicy policy)
{
    // A node declines a request for more frames than a batch, so a view need not list more of them than this.
    private const int MostFramesListed = 1 << 16;
    private readonly Dictionary<(int Caller, TaskId Task, long Call), Range> framesAskedFor = [];

    public bool HasSeveralTasks => tasks.Count > 1;

    /// <summary>Null unless the message asks about frames.</summary>
    public static Range? FramesOf(Message? body) =>
        body switch
        {
            Collect batch => Span(batch.First, batch.Count),
            RowQuery query => Span(query.First, query.Count),
            _ => null,
        };

    public PacketView View(int from, int to, Packet packet, TimeSpan now)
    {
        if (FramesOf(packet.Body) is { } asked)
            framesAskedFor[(from, packet.Task, packet.CallId)] = asked;
        var caller = packet.Kind == PacketKind.Call ? from : to;
        return new(this, from, to, packet, framesAskedFor.GetValueOrDefault((caller, packet.Task, packet.CallId)), now);
    }

    /// <summary>A compromised node can list addresses that do not exist, and these are shown as numbers.</summary>
    public string IdOf(int address) => (uint)address < layout.Count ? layout.Ids[address] : $"#{address}";

    public int AddressOf(string id) =>
        layout.Find(id)
        ?? throw new ArgumentException(
            $"The network has no node {Wording.Quote(id)}. {Suggestion.Remedy(id, [.. layout.Ids.Take(10_000)])}"
        );

    public string NameOf(TaskId task) => tasks[task.Index].Name;

    public TaskId TaskOf(string name)
    {
        var names = tasks.Select(task => task.Name).ToList();
        return names.IndexOf(name) is >= 0 and var index
            ? new TaskId(index)
            : throw new ArgumentException(
                $"There is no task called {Wording.Quote(name)}. {Suggestion.Remedy(name, names)}"
            );
    }

    /// <summary>Empty for a malformed sum.</summary>
    public int[] Unpack(PartialSum sum, int frames) =>
        policy.TryUnpack(sum, frames, out var layers) ? layers.ToArray() : [];

    public byte[] Pack(IEnumerable<int> symbols)
    {
        var field = policy.Code.Field;
        int[] reduced = [.. symbols.Select(symbol => field.FromSigned(symbol))];
        var bytes = new byte[SymbolPacking.ByteCount(reduced.Length, field.SymbolBits)];
        SymbolPacking.Pack(reduced, field.SymbolBits, bytes);
        return bytes;
    }

    private static Range Span(int first, int count) =>
        first..(int)Math.Min((long)first + Math.Min(count, MostFramesListed), int.MaxValue);
}
