using Earshot.Acoustics;
using Earshot.Experiments.Audit;
using Earshot.Inputs.Text;
using Earshot.Reports.Files;
using Earshot.Reports.Pages;

namespace Earshot.Reports.Audits;

/// <summary>
/// The files of one audit: its result, its report, and for each attack a scenario that replays it and what it hears.
/// </summary>
internal sealed class AuditFiles
{
    public const string ResultName = "audit.json";

    private const string MatrixName = "matrix.md";

    private readonly OutputFolder folder;

    public AuditFiles(OutputFolder folder)
    {
        this.folder = folder;
        folder.Reserve(ResultName, Page.FileName, MatrixName);
    }

    public static string ScenarioName(AuditRow row) => $"scenarios/{NameOf(row)}.yaml";

    public void Write(AuditResult audit, IEnumerable<string> inputFiles, string scenarioName, RemedyAdvice? advice)
    {
        folder.Write(ResultName, audit.ToJson());
        folder.Write(Page.FileName, AuditReport.Of(audit, scenarioName, new LocalFolders(inputFiles), advice).Write);
        folder.Write(MatrixName, AuditMarkdown.Of(audit));
        foreach (var row in audit.Attacks)
        {
            if (row.Outcome.Scenario is { } scenario)
                folder.Write(ScenarioName(row), scenario.ToYaml());
            if (row.Outcome.Sound is { } sound)
            {
                folder.Write($"heard/{NameOf(row)}.wav", stream =>
                    WavFile.Write(stream, sound.Samples.Span, sound.SampleRate)
                );
            }
        }
    }

    private static string NameOf(AuditRow row) => $"{row.Attack}.{Wording.Name(row.Profile)}";
}
