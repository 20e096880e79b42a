using Earshot.Codes;
using Earshot.Emulation.Sensors;
using Earshot.Node.Setup;

namespace Earshot.Host.Printing;

/// <summary>
/// A code with its rating: its limit, its cost and the work of attacking it. <c>PlanCommand</c> makes one. Its public
/// properties are the fields of plan --json, and <see cref="PlanPrinter"/> prints the same as text.
/// </summary>
internal sealed class CodePlan(CodeChoice code, CodeNeeds? needs)
{
    private const int MostRows = 100;
    private const int LastListedBits = 128;

    private readonly CodeRating rating = Planner.Rate(code.P, code.N, code.L, code.Lambda);

    public int Format { get; } = 1;

    public CodeChoice Code => code;

    /// <summary>Null if the code was given rather than chosen.</summary>
    public CodeNeeds? Needs => needs;

    /// <summary>Null if nodes add no errors.</summary>
    public int? Limit => code.Lambda == 0 ? null : rating.Limit;

    public int? NodesUnderHalf => rating.NodesUnderHalf;

    public int? NodesUnderOnePercent => rating.NodesUnderOnePercent;

    public int? NodesUnderOneInAMillion => rating.NodesUnderOneInAMillion;

    public double MiscorrectionProbability => rating.MiscorrectionProbability;

    public double Redundancy => rating.Redundancy;

    /// <summary>Parity over message, which is what the paper calls redundancy.</summary>
    public double Overhead => (double)(code.N - code.L) / code.L;

    public int BitsPerFrame => rating.BitsPerFrame;

    public int BytesPerFrame => (BitsPerFrame + 7) / 8;

    /// <summary>The samples a second that fill a frame; null for a table or random data.</summary>
    public double? SampleRate { get; init; }

    /// <summary>Null unless a scenario's table fills the frames.</summary>
    public int? RowsPerFrame { get; private init; }

    /// <summary>How long a frame takes to fill; null if the readings have no known rate.</summary>
    public double? DelayS
    {
        get => field ?? code.L / SampleRate;
        private init;
    }

    public double? SearchBits => rating.SearchBits;

    public double? ErasureSearchBits => rating.ErasureSearchBits;

    public IReadOnlyList<DecodeChance> DecodeProbability => rating.DecodeProbability;

    /// <summary>
    /// The work of an attack, in bits, on a sum of the size from which decoding must fail. Null if the code was given
    /// and not chosen.
    /// </summary>
    public double? SecurityBits => needs is null ? null : AttackWork.First(work => work.Nodes == needs.FailFrom).Bits;

    /// <summary>
    /// The work of an attack on sums of growing size, in even steps from one node past the limit. The list covers the
    /// sizes in <see cref="DecodeProbability"/>, and goes on until the work reaches 128 bits, every symbol is wrong or
    /// the rows run out.
    /// </summary>
    public IReadOnlyList<AttackWork> AttackWork => field ??= Limit is { } limit ? ListWork(limit) : [];

    public IReadOnlyList<string> Notices { get; private init; } = [];

    /// <summary>
    /// Says that the scenario's profile does not use the code that is rated. Null if it does. It is also the first of
    /// the <see cref="Notices"/>, which is where JSON has it.
    /// </summary>
    internal string? Unused { get; private init; }

    /// <summary>Rates the code that a scenario gives, or that the planner chose for it.</summary>
    public static CodePlan Of(NetworkPolicy policy, CodeNeeds? needs, SensorSuite sensors, IEnumerable<string> notices)
    {
        var (code, table) = (policy.Settings.Code, sensors.Spec.Table);
        var unused = policy.Scheme.Coding.HasParity
            ? null
            : "This scenario's profile uses no code. From the code rated here it takes only the prime"
                + (policy.Limit is null ? " and the readings in a frame" : ", the readings in a frame and the limit")
                + ". The other figures apply only to a profile with a code.";
        return new(new(code.Field.Prime, code.N, code.L, policy.Settings.Lambda), needs)
        {
            SampleRate = (sensors as AudioSuite)?.Scene.SampleRate,
            RowsPerFrame = table?.RowsPerFrame,
            DelayS = table?.RowsPerFrame * table?.Every?.TotalSeconds,
            Unused = unused,
            Notices = unused is null ? [.. notices] : [unused, .. notices],
        };
    }

    private List<AttackWork> ListWork(int limit)
    {
        var lastOfLaw = DecodeProbability[^1].Nodes;
        var stride = 1 + (Math.Max(0, lastOfLaw - limit) / MostRows);
        var steps = Enumerable.Range(0, MostRows).Select(row => limit + 1 + (row * stride));
        var named = Math.Max(needs?.FailFrom ?? 0, limit + 1);
        List<AttackWork> listed = [];
        foreach (var work in Planner.WorkAt(code, steps.Union([named, Math.Max(lastOfLaw, limit + 1)]).Order()))
        {
            var done =
                listed is [.., var last]
                && last.Nodes >= lastOfLaw
                && (last.Bits >= LastListedBits || last.Errors == code.N);
            if (!done || work.Nodes == named)
            {
                listed.Add(work);
            }

            if (done && work.Nodes >= named)
            {
                break;
            }
        }

        return listed;
    }
}
