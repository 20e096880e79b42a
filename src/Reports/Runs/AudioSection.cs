using Earshot.Acoustics;
using Earshot.Emulation.Layouts;
using Earshot.Emulation.Results;
using Earshot.Reports.Pages;
using Earshot.Reports.Profiles;
using Earshot.Reports.Trials;

namespace Earshot.Reports.Runs;

/// <summary>The players of an audio run: one microphone, each task's sum, and what an attacker hears.</summary>
internal static class AudioSection
{
    private const float MicrophonePeak = 0.7f;

    public static void AddTo(Page page, Layout layout, IScene scene, SchemePhrases phrases, List<TaskResult> tasks)
    {
        page.Section("Listen");
        if (tasks.Find(task => task.Members.Count > 0) is { } first)
        {
            var node = scene.Nearest(first.Members.Select(id => layout.Find(id)!.Value).ToArray());
            var caption =
                $"Node {RunPhrases.Label(layout.Ids[node])}, "
                + $"the member of “{RunPhrases.Label(first.Name)}” nearest to the talker.";
            page.Audio("One microphone", Microphone(scene, node), caption, wholeLength: scene.Length);
        }

        foreach (var task in tasks)
        {
            var garbled =
                task.Frames.Undecodable > 0 ? " Undecodable frames are read as they stand, and turned down." : "";
            var silent = task.Frames.Lost + task.Frames.Withheld > 0 ? " Frames that never arrived are silent." : "";
            var share = task.LargestShare is { } largest
                ? $" {RunPhrases.Label(task.LargestShareNode!)} adds {largest:0%} of the members’ power."
                : "";
            page.Audio(
                $"The {phrases.Sum}: {RunPhrases.Label(task.Name)}",
                task.Sound!,
                $"What the query node hears{TaskPhrases.Quality(task)}.{garbled}{silent}{share}"
            );
            if (task.Attack is { Sound: { } overheard } attack)
                page.Audio($"What the attacker hears: {RunPhrases.Label(task.Name)}", overheard, Describe(attack));
        }

        if (tasks.Exists(task => task.Estoi is not null))
            AddIntelligibility(page, phrases, tasks);
    }

    private static double? BestAttack(TaskResult task) => new[] { task.Attack?.Estoi, task.AttackerEstoi }.Max();

    private static void AddIntelligibility(Page page, SchemePhrases phrases, List<TaskResult> tasks)
    {
        var attacked = tasks.Exists(task => BestAttack(task) is not null);
        page.Table(
            [
                "Task",
                "Best microphone",
                phrases.ReferenceHeading,
                phrases.SumHeading,
                .. attacked ? ["Attacker"] : Array.Empty<string>(),
            ],
            tasks.Select(task =>
                (string?[])
                    [
                        RunPhrases.Label(task.Name),
                        .. new[] { task.BestSingleEstoi, task.UnprotectedEstoi, task.Estoi, BestAttack(task) }
                            .Take(attacked ? 4 : 3)
                            .Select(score => score is { } estoi ? Measurements.Score(estoi) : null),
                    ]
            ),
            "Intelligibility by ESTOI: near 1 for the talker’s own voice, and near 0 for noise. "
                + "It predicts what listeners understand. A low score is no proof that speech is safe."
        );
    }

    private static string Describe(AttackResult attack) =>
        $"Gathered by {RunPhrases.Ids(attack.Nodes.Keys)}"
        + (attack.SnrDb is { } snr ? $", at an SNR of {snr:0.0} dB against the true sum of the same nodes." : ".")
        + (attack.Estoi is { } estoi ? $" Its intelligibility is {Measurements.Score(estoi)}." : "");

    private static Sound Microphone(IScene scene, int node)
    {
        var samples = new float[Math.Min(scene.Length, Page.MostSamples)];
        scene.Microphone(node).Read(0, samples);
        var peak = 1e-9f;
        foreach (var sample in samples)
            peak = Math.Max(peak, Math.Abs(sample));
        for (var i = 0; i < samples.Length; i++)
            samples[i] *= MicrophonePeak / peak;
        return new Sound(scene.SampleRate, samples);
    }
}
