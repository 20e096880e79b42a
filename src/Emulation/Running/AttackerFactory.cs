using Earshot.Adversary;
using Earshot.Adversary.Attacks;
using Earshot.Emulation.Deployments;
using Earshot.Emulation.Scenarios;
using Earshot.Inputs.Text;

namespace Earshot.Emulation.Running;

/// <summary>
/// Gives each compromised node the behaviour that it names, which is either built in or the user's own.
/// </summary>
internal static class AttackerFactory
{
    public static Attacker[] Create(
        Scenario scenario,
        IReadOnlyList<PlannedCompromise> compromised,
        IReadOnlyDictionary<string, IBehaviour> userBehaviours
    )
    {
        if (userBehaviours.Keys.FirstOrDefault(name => AttackCatalog.FindBehaviour(name) is not null) is { } taken)
        {
            throw new InputException(
                null,
                null,
                $"A built-in behaviour is already called {Wording.Quote(taken)}.",
                "Give yours another name."
            );
        }

        List<Behaviour> known =
        [
            .. AttackCatalog.Behaviours,
            .. userBehaviours.Select(own => new UserBehaviour(own.Key, own.Value)),
        ];
        return
        [
            .. compromised.Select(
                (node, i) => new Attacker(node.Node, Find(node.Spec.Behaviour, i), node.Spec.Budget, node.Members)
            ),
        ];

        Behaviour Find(string name, int index) =>
            known.Find(behaviour => behaviour.Name == name)
            ?? throw scenario.Error(
                $"compromised.{index}.behaviour",
                $"There is no behaviour called {Wording.Quote(name)}.",
                Suggestion.Remedy(name, known.ConvertAll(behaviour => behaviour.Name))
            );
    }
}
