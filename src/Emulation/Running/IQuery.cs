using Earshot.Node.Formats;

namespace Earshot.Emulation.Running;

/// <summary>One query actor, in whichever process it runs.</summary>
internal interface IQuery
{
    /// <summary>The frames before this one may have been asked for.</summary>
    int Asked { get; }

    /// <summary>
    /// How many frames it may be allowed to ask for beyond those that it has reported. This bounds the frames in
    /// flight.
    /// </summary>
    int Credit { get; }

    /// <inheritdoc cref="Query.Release"/>
    void Release(int endFrame);

    /// <inheritdoc cref="Query.Proceed"/>
    void Proceed(FrameFormat format);

    /// <summary>Stops it, as its node has gone down.</summary>
    void Cut();
}
