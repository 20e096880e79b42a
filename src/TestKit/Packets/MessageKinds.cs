using Earshot.Node.Messages;

namespace Earshot.TestKit;

/// <summary>Reads the protocol's internal messages in the kit's public terms.</summary>
internal static class MessageKinds
{
    public static MessageKind Of(Packet packet) =>
        packet.Body switch
        {
            Explore => MessageKind.Explore,
            Explored => MessageKind.Explored,
            Enrol => MessageKind.Enrol,
            Admit => MessageKind.Admit,
            SubtreeReport => MessageKind.SubtreeReport,
            Collect => MessageKind.Collect,
            PartialSum => MessageKind.PartialSum,
            Close => MessageKind.Close,
            Ack answer => answer.Accepted ? MessageKind.Accepted : MessageKind.Refused,
            MaskSetup => MessageKind.MaskSetup,
            MemberQuery => MessageKind.MemberQuery,
            Withhold => MessageKind.Withhold,
            CertificateQuery => MessageKind.CertificateQuery,
            CertificateReport => MessageKind.CertificateReport,
            Roster => MessageKind.Roster,
            RowQuery => MessageKind.RowQuery,
            RowReport => MessageKind.RowReport,
            RootQuery => MessageKind.RootQuery,
            null when packet.Kind == PacketKind.Wait => MessageKind.Wait,
            null when packet.Kind == PacketKind.Probe => MessageKind.Probe,
            null when packet.Kind == PacketKind.Echo => MessageKind.Echo,
            _ => throw new ArgumentException($"The test kit has no name for {packet}.", nameof(packet)),
        };

    /// <summary>The addresses that a message lists.</summary>
    public static int[] NodesIn(Message? body) =>
        body switch
        {
            PartialSum sum => sum.Contributors.ToArray(),
            SubtreeReport subtree => Array.ConvertAll(subtree.Entries.ToArray(), entry => entry.Node),
            CertificateReport report => Array.ConvertAll(report.Certificates.ToArray(), member => member.Node),
            Roster roster => roster.Addresses(),
            RowReport report => report.Nodes.ToArray(),
            _ => [],
        };
}
