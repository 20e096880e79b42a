using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Earshot.Codes;
using Earshot.Node.Formats;
using Earshot.Node.Keys;
using Earshot.Node.Messages;
using Earshot.Node.Setup;

namespace Earshot.Emulation.Leaks;

/// <summary>
/// Records, for the <see cref="LeakChecker"/>, which readings, masks and children's words the honest nodes of one
/// process put into each sum that they send. It watches the nodes through hooks that change nothing, so it records what
/// they did rather than what their scheme says they should do.
/// </summary>
internal sealed class Witness
{
    private readonly ConcurrentQueue<SentWords> sent = new();

    public NodeHooks HooksOf(int node, PrimeField field) => new Watcher(node, field, sent);

    /// <summary>
    /// Removes and returns the oldest records, until they hold about this many numbers in all. The bound keeps a report
    /// from a worker small.
    /// </summary>
    public List<SentWords> Take(long numbers = long.MaxValue)
    {
        var taken = new List<SentWords>();
        while (numbers > 0 && sent.TryDequeue(out var words))
        {
            taken.Add(words);
            numbers -=
                8
                + words.Gaps.Length
                + (4 * words.Masks.Length)
                + (6 * words.Added.Length)
                + (2 * words.MaskPrints.Length);
        }

        return taken;
    }

    /// <summary>
    /// A node makes and sends a batch while it handles one message, so one draft at a time is enough.
    /// </summary>
    private sealed class Watcher(int node, PrimeField field, ConcurrentQueue<SentWords> sent) : NodeHooks
    {
        private readonly Dictionary<TaskId, bool> isMutedIn = [];
        private Draft? draft;
        private (Collect Batch, Draft Draft)? summed;
        private (Masks? Of, MaskTerm[] Terms) lastMasks;

        private Draft Current => draft ??= new Draft();

        public override void JoinedTree(TaskId task, long epoch, IMaskKeys? keys, FrameFormat? format) =>
            isMutedIn[task] = format?.Muted.Contains(node) == true;

        public override void Reading(TaskId task, int frame, Span<double> readings)
        {
            if (isMutedIn.GetValueOrDefault(task))
                return;
            for (var row = 0; row < readings.Length; row++)
            {
                if (double.IsNaN(readings[row]))
                    Current.Gaps.Add((Current.Frames * readings.Length) + row);
            }

            Current.Readings = readings.Length;
            Current.Frames++;
        }

        public override void Adding(TaskId task, Collect batch, int child, PartialSum from, Span<int> words) =>
            Current.Added.Add(IdOf(child, task, batch, from));

        public override void Masking(ReadOnlySpan<int> words) => Current.Unmasked = words.ToArray();

        public override void Masked(TaskId task, Collect batch, Masks masks, ReadOnlySpan<int> words)
        {
            field.SubtractFrom(Current.Unmasked, words);
            Current.MaskPrints =
                masks.Keys.Length == 0
                    ? []
                    :
                    [
                        .. Current
                            .Unmasked.Chunk(words.Length / batch.Count)
                            .Select(mask => Fingerprint(MemoryMarshal.AsBytes(mask.AsSpan()))),
                    ];
            if (lastMasks.Of != masks)
                lastMasks = (masks, Array.ConvertAll(masks.Keys, TermOf));
            Current.Masks = lastMasks.Terms;
        }

        public override void Summed(
            TaskId task,
            Collect batch,
            Rope<int> contributors,
            ulong maskBalance,
            Span<int> words
        ) => (summed, draft) = ((batch, Current), null);

        public override Message? Sending(TaskId task, int neighbour, Message message)
        {
            if (message is PartialSum sum && summed is var (batch, made))
            {
                var id = IdOf(node, task, batch, sum);
                sent.Enqueue(
                    new SentWords(id, neighbour, made.Readings, [.. made.Gaps], made.Masks, [.. made.Added])
                    {
                        MaskPrints = made.MaskPrints,
                    }
                );
            }

            return message;
        }

        private static WordsId IdOf(int sender, TaskId task, Collect batch, PartialSum sum) =>
            new(sender, task.Index, batch.Epoch, batch.First, batch.Count, WireFormat.Checksum(sum.Symbols));

        private static MaskTerm TermOf(MaskKey key) =>
            new(Fingerprint(key.Key), key.Adds, key.Partner, key.PartnerKeyId);

        private static ulong Fingerprint(ReadOnlySpan<byte> bytes) => BitConverter.ToUInt64(SHA256.HashData(bytes));
    }

    private sealed class Draft
    {
        public int Frames { get; set; }

        public int Readings { get; set; }

        public List<int> Gaps { get; } = [];

        public List<WordsId> Added { get; } = [];

        public MaskTerm[] Masks { get; set; } = [];

        public int[] Unmasked { get; set; } = [];

        public ulong[] MaskPrints { get; set; } = [];
    }
}
