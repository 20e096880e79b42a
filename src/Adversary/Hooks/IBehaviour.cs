using Earshot.Codes;

namespace Earshot.Adversary;

/// <summary>
/// What a compromised node does, written by you. Whatever you leave out, the node does honestly. Nodes with
/// the same behaviour share one instance, and so can collude; calls never overlap, under any clock.
/// </summary>
public interface IBehaviour
{
    /// <summary>
    /// Sees the node's own readings before they are quantised, and may change them. If statistics name other columns of
    /// a table, each row's value is followed by its reading in each of those.
    /// </summary>
    void OnReadings(Turn turn, Span<double> readings) { }

    /// <summary>
    /// How many symbols of its own word the node corrupts, when the network's policy says <paramref name="lambda"/>.
    /// It has no effect under a profile with no code.
    /// </summary>
    int Errors(int lambda) => lambda;

    /// <summary>
    /// Sees a child's word before it is added, and may change it. Symbols count modulo p. Under the raw profile it is
    /// called for the word of each node in the child's subtree.
    /// </summary>
    void OnHeard(Turn turn, string child, Span<int> word) { }

    /// <summary>Sees the subtree's sum and may change it. False keeps the frame's whole batch off the air.</summary>
    bool OnSending(Turn turn, Span<int> word) => true;
}

/// <summary>The frame that a compromised node is working on.</summary>
/// <param name="Node">The node's id.</param>
/// <param name="Task">The task's name.</param>
/// <param name="Frame">The frame's number, from 0.</param>
/// <param name="Code">
/// The scenario's code. Under a profile with no code only its field applies, and a word is just the message.
/// </param>
public readonly record struct Turn(string Node, string Task, int Frame, ReedSolomonCode Code);
