using Earshot.Emulation.Scenarios;

namespace Earshot.Emulation.Layouts;

/// <summary>A task with groups, as it was planned. Each of its groups runs as a task of its own.</summary>
/// <param name="Spec">The task as the scenario gives it, with its name filled in.</param>
internal sealed record Town(TaskSpec Spec, GroupPlan Plan)
{
    public string Name => Spec.Name!;
}
