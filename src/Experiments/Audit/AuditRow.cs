using System.Text.Json.Serialization;
using Earshot.Adversary.Attacks;
using Earshot.Emulation.Scenarios;

namespace Earshot.Experiments.Audit;

internal enum AuditVerdict
{
    /// <summary>It was mounted and failed, and it succeeds in a control run without the defence.</summary>
    Stopped,
    Broken,

    /// <summary>The scenario cannot show whether the profile stops it.</summary>
    Untestable,

    /// <summary>Its result is so near a threshold that chance could have put it on either side.</summary>
    Inconclusive,
}

/// <summary>The run in which an attack that was stopped does succeed.</summary>
/// <param name="Without">How the control run was weakened, as a phrase that fits before "it read".</param>
/// <param name="Got">What the attackers then got.</param>
internal sealed record Control(Profile Profile, string Without, string Got);

/// <summary>One attack against one profile, with the measurements of its worst run.</summary>
/// <param name="Reason">Why it has this verdict, in sentences.</param>
internal sealed record AuditRow(
    [property: JsonIgnore] Attack Mounted,
    Profile Profile,
    AuditVerdict Verdict,
    string Reason,
    [property: JsonIgnore] Outcome Outcome
)
{
    [JsonPropertyOrder(-1)]
    public string Attack => Mounted.Name;

    public string Method => Mounted.Method;

    public bool Stopped => Verdict == AuditVerdict.Stopped;

    public Breach Breach { get; init; }

    /// <summary>What the attackers got, in a few words. Null if the row is untestable.</summary>
    public string? Got { get; init; }

    /// <summary>What would give a verdict to an untestable or inconclusive row.</summary>
    public string? ToTest { get; init; }

    /// <summary>The measurement that the verdict rests on, with its interval.</summary>
    public Score? Score { get; init; }

    /// <summary>Whether the attack succeeded, or may have.</summary>
    [JsonIgnore]
    public bool IsOpen => Verdict is AuditVerdict.Broken or AuditVerdict.Inconclusive;

    /// <summary>The most colluders in any run of this row that read one node, or a part of a task, alone.</summary>
    [JsonIgnore]
    public int MostColluders { get; init; }

    public Control? Control { get; init; }

    public IReadOnlyList<string> Attackers => Outcome.Attackers;

    public int Members => Outcome.Members;

    public int Frames => Outcome.Frames;

    public int HonestNodesReached => Outcome.HonestNodesReached;

    public double? FarthestM => Outcome.FarthestM;

    public int? SmallestPart => Outcome.SmallestPart;

    public double FramesRecovered => Outcome.FramesRecovered;

    public double ReadingsRecovered => Outcome.ReadingsRecovered;

    public double? SnrDb => Outcome.SnrDb;

    public double? Estoi => Outcome.Estoi;

    public double? RmsError => Outcome.RmsError;

    public double? FramesSpoiled => Outcome.FramesSpoiled;
}
