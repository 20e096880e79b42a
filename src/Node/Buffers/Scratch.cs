namespace Earshot.Node.Buffers;

/// <summary>Names the buffers that are in use at the same time while one message is handled.</summary>
internal enum Slot
{
    Sum,
    Child,
    Readings,
    Message,
    Dither,
    Masks,
}

/// <summary>Working memory shared by all actors on a thread, so that a node holds no buffer between messages.</summary>
internal static class Scratch<T>
{
    [ThreadStatic]
    private static T[]?[]? buffers;

    /// <summary>
    /// Gives the slot's buffer at this length. It is not cleared, so it holds what its last user left.
    /// </summary>
    public static Span<T> Take(Slot slot, int length)
    {
        var all = buffers ??= new T[(int)Slot.Masks + 1][];
        if (all[(int)slot] is not { } buffer || buffer.Length < length)
            all[(int)slot] = buffer = new T[length];
        return buffer.AsSpan(0, length);
    }

    /// <summary>Like <see cref="Take"/>, but what the slot holds is kept if its buffer has to grow.</summary>
    public static Span<T> Extend(Slot slot, int length)
    {
        ref var buffer = ref (buffers ??= new T[(int)Slot.Masks + 1][])[(int)slot];
        if (buffer is null || buffer.Length < length)
            Array.Resize(ref buffer, (int)Math.Min(Array.MaxLength, 2L * length));
        return buffer.AsSpan(0, length);
    }
}
