namespace Earshot.Cluster.Working;

/// <summary>Why a <see cref="WorkerSession"/> ended.</summary>
internal enum SessionEnd
{
    RunEnded,
    Cancelled,
    NeverJoined,
    LostContact,
}
