using Earshot.Adversary.Attacks;
using Earshot.Adversary.Conducts;
using Earshot.Adversary.Listening;
using Earshot.Node;
using Earshot.Node.Messages;
using Earshot.Node.Words;

namespace Earshot.Adversary;

/// <summary>
/// All compromised nodes of a run. They share what each holds and receives over a channel of their
/// own, and know the network's policy, which is public. They have nothing else.
/// </summary>
/// <param name="roles">Each node's behaviour, by address.</param>
internal sealed class Coalition(NetworkPolicy policy, IReadOnlyDictionary<int, string> roles, Func<int, string> nodeName, Func<int, string> taskName)
{
    private readonly Lock usersTurn = new();

    public NetworkPolicy Policy => policy;

    /// <summary>What they have heard. Null if none of them listens.</summary>
    public Notebook? Notebook { get; } = roles.Values.Any(Behaviours.Listening.Contains) ? new Notebook(policy) : null;

    public IReadOnlyDictionary<string, IBehaviour> UsersBehaviours { get; set; } = new Dictionary<string, IBehaviour>();

    /// <summary>Takes over the node that holds these secrets.</summary>
    public Conduct Recruit(Secrets secrets) => roles[secrets.Address] switch
    {
        Behaviours.Spread => new Spreader(this, secrets),
        Behaviours.SkipErrors => new ErrorSkipper(this, secrets),
        Behaviours.Launder => new Launderer(this, secrets),
        Behaviours.Downgrade => new Downgrader(this, secrets),
        Behaviours.Corridor => new CorridorBuilder(this, secrets),
        Behaviours.Poison => new Poisoner(this, secrets),
        Behaviours.Jam => new Jammer(this, secrets),
        Behaviours.Drop => new Dropper(this, secrets),
        Behaviours.Replay => new Replayer(this, secrets),
        Behaviours.Malformed => new Mangler(this, secrets),
        var name when Behaviours.All.Contains(name) => new Accomplice(this, secrets),
        var name => new UsersConduct(this, secrets, () => UsersBehaviours[name], usersTurn),
    };

    public string NameOf(int node) => nodeName(node);

    public Turn TurnOf(int node, TaskId task, int frame) => new(nodeName(node), taskName(task.Index), frame, policy.Code);

    /// <summary>What they make of a task once it is over, frame by frame.</summary>
    /// <param name="askings">The task, and those that repeated it.</param>
    /// <param name="budget">The guesses that search may make for each word.</param>
    public IEnumerable<Finding> Study(TaskId[] askings, int budget) =>
        Notebook is null ? [] : new Analyst(policy, roles.Values.ToHashSet(), budget).Study(Notebook, askings);
}
