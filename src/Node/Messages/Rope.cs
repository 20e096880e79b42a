namespace Earshot.Node.Messages;

/// <summary>
/// An immutable list that is joined without copying. Each node passes up a list of its whole
/// subtree; as arrays those would cost nodes × depth in time and memory.
/// </summary>
internal sealed class Rope<T>
    where T : unmanaged
{
    private readonly T[] head;
    private readonly Rope<T>[] tails;

    public Rope(T[] head, params Rope<T>[] tails)
    {
        (this.head, this.tails, Count) = (head, tails, head.Length);
        foreach (var tail in tails)
            Count += tail.Count;
    }

    public static Rope<T> Empty { get; } = new([]);

    public int Count { get; }

    public T[] ToArray()
    {
        var items = new T[Count];
        var filled = 0;

        // A tree can be deeper than the call stack.
        var pending = new Stack<Rope<T>>([this]);
        while (pending.TryPop(out var rope))
        {
            rope.head.CopyTo(items, filled);
            filled += rope.head.Length;
            for (var i = rope.tails.Length - 1; i >= 0; i--)
                pending.Push(rope.tails[i]);
        }

        return items;
    }
}
