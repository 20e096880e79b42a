namespace Earshot.Node.Messages;

/// <summary>
/// The name of each message in traces and logs. Users' scripts depend on these names, so they stay the same when a type
/// is renamed.
/// </summary>
internal static class MessageNames
{
    public static string Of(Message message) =>
        message switch
        {
            Explore => "explore",
            Explored => "explored",
            Enrol => "enrol",
            Admit => "admit",
            MaskSetup => "muster",
            MemberQuery => "greet",
            Withhold => "withhold",
            SubtreeReport => "census",
            CertificateQuery => "certificate_query",
            CertificateReport => "certificates",
            Roster => "roster",
            RowQuery => "row_query",
            RowReport => "rows",
            Collect => "collect",
            PartialSum => "partial_sum",
            RootQuery => "root_query",
            Close => "close",
            Ack => "verdict",
            _ => throw new ArgumentException($"{message.GetType().Name} is not a radio message.", nameof(message)),
        };
}
