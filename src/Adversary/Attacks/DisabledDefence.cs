using Earshot.Node.Setup;

namespace Earshot.Adversary.Attacks;

/// <summary>Switches one defence off in the honest nodes, for a control run.</summary>
/// <param name="Condition">A clause for the audit's report that says what is switched off.</param>
internal sealed record DisabledDefence(string Condition, NodeHooks Hooks);
