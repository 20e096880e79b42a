namespace Earshot.Codes;

/// <summary>
/// Gives memory that starts on a cache line, because loading a vector that straddles two lines costs twice as much.
/// </summary>
internal static class AlignedInts
{
    /// <summary>The extra entries to allocate, so that enough remain after skipping to an aligned address.</summary>
    public const int Slack = CacheLine / sizeof(int);

    private const int CacheLine = 64;

    /// <summary>Allocates an aligned segment of zeros. The array is pinned, so that it stays aligned.</summary>
    public static ArraySegment<int> Allocate(int length)
    {
        int[] array = GC.AllocateArray<int>(length + Slack, pinned: true);
        return new(array, FirstAligned(array), length);
    }

    /// <summary>
    /// The part of an array from its first aligned entry on. If the garbage collector moves the array, the span stays
    /// valid and only loses its alignment.
    /// </summary>
    public static Span<int> Within(int[] array) => array.AsSpan(FirstAligned(array));

    /// <summary>The first aligned entry of some memory.</summary>
    [MethodImpl(AggressiveInlining)]
    public static unsafe int* Within(int* memory) => (int*)((nint)memory + CacheLine - 1 & -CacheLine);

    /// <summary>
    /// The address of a segment from <see cref="Allocate"/>. The caller must keep the array alive while it uses the
    /// pointer.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static unsafe int* Start(ArraySegment<int> pinned) =>
        (int*)Unsafe.AsPointer(ref pinned.Array![pinned.Offset]);

    private static unsafe int FirstAligned(int[] array) =>
        (int)(-(nint)Unsafe.AsPointer(ref array[0]) & (CacheLine - 1)) / sizeof(int);
}
