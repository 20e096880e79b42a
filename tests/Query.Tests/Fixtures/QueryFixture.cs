using Earshot.Node.Setup;
using Earshot.Node.Tests;
using Earshot.Schemes.Rosters;

namespace Earshot.Query.Tests;

/// <summary>The one place where tests build the parts of a query actor. They run on node 0.</summary>
internal static class QueryFixture
{
    public static SumReader ReaderOf(NetworkPolicy policy, CancellationToken cancellation = default) =>
        new(policy, cancellation);

    public static Formation FormationOf(NetworkPolicy policy, TaskRequest request) =>
        new(Fixture.NodeAt(0, policy, []), request);

    public static Pipeline PipelineOf(NetworkPolicy policy, TaskRequest request) => new(policy, request);

    public static RosterReview ReviewOf(NetworkPolicy policy, Formation formation, Action<QueryReport> report) =>
        new(policy.Rosters, formation, 0, report);
}
