using BenchmarkDotNet.Attributes;
using Earshot.Codes;

namespace Earshot.Benchmarks.Codec;

/// <summary>
/// What a node does to a frame at [255,224], p = 1021: step by step, then all together. Frames are packed,
/// unpacked and added a message at a time; every figure is per frame.
/// </summary>
public class FrameBenchmarks
{
    private const int FramesPerMessage = 16;
    private const int N = Workload<int>.N;
    private const int L = Workload<int>.L;

    private readonly ReedSolomonCode code = new(1021, N, L);
    private readonly double[] readings = [.. Enumerable.Range(0, L).Select(i => 9 * Math.Sin(i))];
    private readonly int[] words = new int[FramesPerMessage * N];
    private readonly int[] sums = new int[FramesPerMessage * N];
    private readonly byte[] packed;
    private readonly Quantiser quantiser;
    private readonly MixingMap mixing;
    private long frame;

    public FrameBenchmarks()
    {
        packed = new byte[SymbolPacking.ByteCount(words.Length, code.Field.SymbolBits)];
        quantiser = new(code.Field, 0.01);
        mixing = new(code.Field, L);
        WholeFrame();
    }

    private Span<int> Word => words.AsSpan((int)(frame % FramesPerMessage) * N, N);

    [Benchmark]
    public void Fill() => new KeyedRandom(1, Purpose.Readings, 2, 3, ++frame).Fill(Word[..L], code.Field.Prime);

    [Benchmark]
    public void Quantise() => quantiser.Quantise(readings, Word[..L]);

    [Benchmark]
    public void Corrupt()
    {
        var random = new KeyedRandom(1, Purpose.Errors, 2, 3, frame);
        ForcedErrors.Overwrite(Word, 1, code.Field, ref random);
    }

    [Benchmark(OperationsPerInvoke = FramesPerMessage)]
    public void Pack() => SymbolPacking.Pack(words, code.Field.SymbolBits, packed);

    [Benchmark(OperationsPerInvoke = FramesPerMessage)]
    public bool Unpack() => SymbolPacking.TryUnpack(packed, code.Field, words);

    [Benchmark(OperationsPerInvoke = FramesPerMessage)]
    public void Add() => code.Field.AddTo(sums, words);

    [Benchmark]
    public void Mix() => mixing.Mix(Word[..L], Word[..L]);

    [Benchmark(OperationsPerInvoke = FramesPerMessage)]
    public void WholeFrame()
    {
        for (int i = 0; i < FramesPerMessage; i++)
        {
            Fill();
            Quantise();
            code.Encode(Word[..L], Word);
            Corrupt();
        }

        Pack();
        Unpack();
        Add();
    }
}
