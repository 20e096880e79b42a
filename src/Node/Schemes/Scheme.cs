namespace Earshot.Node.Schemes;

/// <summary>
/// One way to compute a sum, as a list of parts. Each profile that a scenario can name is such a list.
/// <para>
/// For each frame a node turns its readings into a message. The <paramref name="Coding"/> turns that message into a
/// word, the <paramref name="Noise"/> adds errors to it, the <paramref name="Merging"/> joins it with the words of the
/// node's children, and the <paramref name="Masking"/> hides the result on its way to the parent. The query actor adds
/// up what arrives and has the coding decode it.
/// </para>
/// <para>
/// Nodes, the query actor, the planners and the checker all get the scheme from <c>NetworkPolicy</c>. They ask its
/// parts what to do and what to expect, and never which profile they belong to. The parts themselves are in the project
/// Earshot.Schemes.
/// </para>
/// </summary>
internal sealed record Scheme(ICoding Coding, INoise Noise, IMerging Merging, IMasking Masking)
{
    /// <summary>Whether it does anything to keep readings private.</summary>
    public bool IsProtective => Coding.HasParity || Masking.MasksWords;
}
