using Earshot.Node.Messages;

namespace Earshot.Node;

/// <summary>The points at which a compromised node can leave the protocol. As it stands, it changes nothing.</summary>
internal class Conduct
{
    public static Conduct Honest { get; } = new();

    /// <summary>Sees each call and reply before it goes to a neighbour. Null keeps it back.</summary>
    public virtual Message? Sending(TaskId task, int neighbour, Message message) => message;

    /// <summary>Sees the node's own readings before they are quantised.</summary>
    public virtual void Reading(TaskId task, int frame, Span<double> readings)
    {
    }

    /// <summary>Says how many symbols of its own word the node corrupts.</summary>
    public virtual int Errors(int lambda) => lambda;

    /// <summary>Sees a child's words before they are added.</summary>
    public virtual void Adding(TaskId task, Collect batch, PartialSum from, Span<int> words)
    {
    }

    /// <summary>Sees the subtree's sum before it goes to the parent.</summary>
    public virtual void Summed(TaskId task, Collect batch, Rope<int> contributors, Span<int> words)
    {
    }
}
