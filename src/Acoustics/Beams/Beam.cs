namespace Earshot.Acoustics;

/// <summary>The kinds of beamformer. They differ in how much of the microphones' covariance matrix they use.</summary>
internal enum BeamKind
{
    /// <summary>
    /// Delay and sum. It uses only the diagonal, and so weights each microphone by its own noise power.
    /// </summary>
    Dsb,

    /// <summary>
    /// Minimum variance distortionless response. It uses the whole matrix, and so can cancel interferers.
    /// </summary>
    Mvdr,
}

/// <summary>
/// A beamformer. Each member, a node that takes part, filters its own microphone, and the output is the sum of those
/// filtered signals.
/// </summary>
/// <param name="Filters">One for each member, in the members' order.</param>
/// <param name="FullScale">
/// A positive bound on the magnitude of the sum over all members. A sum over only some of them may exceed it.
/// </param>
internal sealed record Beam(IReadOnlyList<NodeFilter> Filters, double FullScale)
{
    /// <summary>
    /// The most members of an MVDR beam, whose memory grows with the square of their number and its time with the cube.
    /// </summary>
    public const int MaxMvdrMembers = 400;
}
