namespace Earshot.Radio.Phy;

/// <summary>
/// One transmission on the air: a fragment of a packet, or an acknowledgement. It is unrelated to a frame of readings,
/// whose sum may take many radio frames to send.
/// </summary>
/// <param name="Payload">
/// What the layer above the MAC sent. An acknowledgement has the payload of the radio frame that it acknowledges.
/// </param>
internal readonly record struct RadioFrame(int From, int To, TimeSpan Duration, object Payload, bool IsAck = false)
{
    /// <summary>
    /// How long the nodes that sensed this radio frame stay quiet after its end, to leave room for its acknowledgement.
    /// </summary>
    public TimeSpan Reserves { get; init; }
}

/// <summary>What a transceiver tells its MAC.</summary>
internal interface IPhyListener
{
    void OnSent(in RadioFrame frame);

    /// <summary>A radio frame addressed to this node has arrived intact.</summary>
    void OnReceived(in RadioFrame frame);

    /// <summary>The channel has become busy or clear. Only for a MAC that <see cref="Transceiver.Watches"/>.</summary>
    void OnCarrier(bool busy);
}

/// <summary>
/// Sees what becomes of every radio frame. It is for measurement, and knows more than any node could.
/// </summary>
internal interface IMediumObserver
{
    /// <param name="airtime">Less than the radio frame's duration if its sender crashed.</param>
    /// <param name="collided">Whether it was lost only because of another radio frame.</param>
    void OnFrame(in RadioFrame frame, TimeSpan airtime, bool collided);
}
