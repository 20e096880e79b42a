using System.Runtime.CompilerServices;

namespace Earshot.Acoustics;

/// <summary>
/// What a node adds to the beam: its microphone, advanced by the bulk delay and multiplied by conj(w)
/// in the STFT domain. Blocks lie on a fixed grid, so the way they are read cannot change their bits.
/// </summary>
internal sealed class FilteredSignal : ISignal
{
    private readonly ISignal _microphone;
    private readonly int _delay;
    private readonly Stft _stft;
    private readonly float[] _response;
    private readonly float[] _input;

    // One finished block, then the half frame that the next block's pair will complete.
    private readonly float[] _output;
    private long _block = long.MinValue;

    public FilteredSignal(ISignal microphone, NodeFilter filter)
    {
        _microphone = microphone;
        _delay = filter.Delay;
        _stft = filter.Transform();
        _response = Response(_stft, filter.Weights);
        _input = new float[_stft.PairLength];
        _output = new float[_stft.PairLength];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(long start, Span<float> samples)
    {
        var (block, offset) = Math.DivRem(start, _stft.Window);
        if (offset < 0)
            (block, offset) = (block - 1, offset + _stft.Window);

        for (; !samples.IsEmpty; block++, offset = 0)
        {
            MoveTo(block);
            var count = Math.Min(samples.Length, _stft.Window - (int)offset);
            _output.AsSpan((int)offset, count).CopyTo(samples);
            samples = samples[count..];
        }
    }

    private static float[] Response(Stft stft, float[] weights)
    {
        var response = new float[stft.SpectrumLength];
        var imaginary = response.AsSpan(stft.Fft.Size);
        for (var bin = 0; bin < stft.Bins; bin++)
        {
            int positive = stft.Fft.Slot(bin), negative = stft.Fft.Slot(-bin);
            response[positive] = response[negative] = weights[2 * bin];
            // A real filter has no phase at zero or at the Nyquist frequency.
            if (positive != negative)
                (imaginary[positive], imaginary[negative]) = (-weights[(2 * bin) + 1], weights[(2 * bin) + 1]);
        }

        return response;
    }

    private void MoveTo(long block)
    {
        if (block == _block)
            return;
        if (block != _block + 1)
            AddPair(block - 1, samplesKept: 0);
        AddPair(block, samplesKept: _stft.Hop);
        _block = block;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddPair(long block, int samplesKept)
    {
        _input.AsSpan(_stft.Window, samplesKept).CopyTo(_input);
        _microphone.Read((block * _stft.Window) + _delay + samplesKept, _input.AsSpan(samplesKept));
        _output.AsSpan(_stft.Window, samplesKept).CopyTo(_output);
        _output.AsSpan(samplesKept).Clear();

        Span<float> spectrum = stackalloc float[_stft.SpectrumLength];
        _stft.Analyse(_input, spectrum);
        var bins = Lanes.Of(spectrum);
        var response = Lanes.Of(_response);
        for (int re = 0, im = bins.Length / 2; im < bins.Length; re++, im++)
            (bins[re], bins[im]) = ((bins[re] * response[re]) - (bins[im] * response[im]), (bins[re] * response[im]) + (bins[im] * response[re]));
        _stft.OverlapAdd(spectrum, _output);
    }
}
