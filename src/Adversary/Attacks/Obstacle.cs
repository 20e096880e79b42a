namespace Earshot.Adversary.Attacks;

/// <summary>Why a scenario cannot test an attack.</summary>
/// <param name="Cause">A sentence.</param>
/// <param name="Remedy">A sentence on what would make it testable.</param>
internal sealed record Obstacle(string Cause, string Remedy)
{
    public static Obstacle OneFrame(AttackSurface surface) =>
        new("The readings fill only one frame, and this attack needs a second.", MoreFrames(surface));

    public static Obstacle FewFrames(int frames, int needed, AttackSurface surface) =>
        new($"It failed, but had only {frames} of the {needed} frames that rule out chance.", MoreFrames(surface));

    /// <summary>How to give the audit more to measure, as a sentence.</summary>
    /// <param name="needsFrames">Whether it counts frames, so that shorter frames help too.</param>
    public static string MoreSamples(AttackSurface surface, bool needsFrames) =>
        needsFrames || surface.Readings == ReadingKind.Sound ? MoreFrames(surface) : "Give more readings.";

    private static string MoreFrames(AttackSurface surface) =>
        surface.Readings != ReadingKind.Table ? "Use a longer sound."
        : surface.RowsPerFrame == 1 ? "Give more rows."
        : "Give more rows, or set sensors.table.rows_per_frame to 1.";
}
