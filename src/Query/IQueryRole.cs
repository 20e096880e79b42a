using Earshot.Node.Keys;
using Earshot.Node.Messages;
using Earshot.Node.Setup;

namespace Earshot.Query;

/// <summary>
/// The query actor's half of a scheme's masking: the calls that prepare a new tree, and how the sums are judged. A
/// masking that needs neither does not implement it.
/// </summary>
internal interface IQueryRole
{
    static IQueryRole Of(NetworkPolicy policy) => policy.Scheme.Masking as IQueryRole ?? new Default();

    /// <summary>The calls to send down a new tree. Each is answered before the next is taken.</summary>
    IEnumerable<TreeCall> SetUpTree(INewTree tree) => [];

    ISumReview ReviewOf(NodeSetup host, Formation formation, Action<QueryReport> report) =>
        new PartialSumReview(formation);

    private sealed class Default : IQueryRole;
}

/// <summary>What a query actor knows of a tree that it is setting up, as of the reply to its last call.</summary>
internal interface INewTree
{
    long Epoch { get; }

    /// <summary>The query node's own keys.</summary>
    Secrets Root { get; }

    /// <summary>The nodes of the tree whose readings are wanted.</summary>
    int[] Members { get; }

    Message? Reply { get; }

    /// <summary>
    /// The addresses on the certified roster that was sent down the tree, ascending. Empty if the scheme sends no
    /// roster.
    /// </summary>
    int[] Certified { get; set; }

    /// <summary>Reads <see cref="Reply"/> as a <see cref="SubtreeReport"/>, and updates who is in the tree.</summary>
    void TakeSubtreeReport();
}
