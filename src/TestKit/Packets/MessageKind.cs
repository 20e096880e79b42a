namespace Earshot.TestKit;

/// <summary>
/// What a packet says. A request is sent again until its answer arrives. Later versions may add kinds.
/// </summary>
public enum MessageKind
{
    /// <summary>Offers the sender as a parent.</summary>
    Explore,

    /// <summary>Answers <see cref="Explore"/>, and says whether the offer is the best so far.</summary>
    Explored,

    /// <summary>Asks the receiver to become the sender's child.</summary>
    Enrol,

    /// <summary>Releases the nodes that rank after the task's last member.</summary>
    Admit,

    /// <summary>Answers a request that went down the tree, with the nodes of the sender's subtree.</summary>
    SubtreeReport,

    /// <summary>Asks for a subtree's sum of some frames.</summary>
    Collect,

    /// <summary>Answers <see cref="Collect"/>. It is the only message that carries readings.</summary>
    PartialSum,

    /// <summary>Ends the task.</summary>
    Close,

    /// <summary>Accepts a request that needs no other answer.</summary>
    Accepted,

    /// <summary>Refuses a request.</summary>
    Refused,

    /// <summary>Says that a request has arrived, and that its answer needs other nodes first.</summary>
    Wait,

    /// <summary>Asks a neighbour that fell silent whether it is back.</summary>
    Probe,

    /// <summary>Answers <see cref="Probe"/>.</summary>
    Echo,

    /// <summary>Under the hardened profile, has each member find the neighbours that it shares masks with.</summary>
    MaskSetup,

    /// <summary>Under the hardened profile, asks a neighbour whether it is a member.</summary>
    MemberQuery,

    /// <summary>Under the hardened profile, tells a neighbour that the sender adds no readings.</summary>
    Withhold,

    /// <summary>Under a profile with rosters, asks for a subtree's certificates.</summary>
    CertificateQuery,

    /// <summary>Answers <see cref="CertificateQuery"/>.</summary>
    CertificateReport,

    /// <summary>Tells each node whose readings are summed with its own.</summary>
    Roster,

    /// <summary>Under a profile with rosters, asks in which rows of a table the members have a reading.</summary>
    RowQuery,

    /// <summary>Answers <see cref="RowQuery"/>.</summary>
    RowReport,

    /// <summary>Asks, on behalf of a group's standby, whether the query node is still there.</summary>
    RootQuery,
}
