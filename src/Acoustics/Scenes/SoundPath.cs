namespace Earshot.Acoustics;

/// <summary>
/// A source and its impulse response at one microphone. The response includes the source's scale, so it applies to the
/// unscaled samples.
/// </summary>
internal sealed class SoundPath(Emitter source, ImpulseResponse response)
{
    private PartitionedResponse? partitioned;

    public Emitter Source => source;

    public ImpulseResponse Response => response;

    // No lock is needed: threads that race here build equal objects, so it does not matter which is kept.
    public PartitionedResponse Partitioned => partitioned ??= new PartitionedResponse(source.Spectra, response);

    public SoundPath Without(ImpulseResponse part) => new(source, response.Plus(part, -1));
}
