using Earshot.Codes;
using Earshot.Host.Terminal;
using Earshot.Inputs.Text;
using Earshot.Reports.Pages;

namespace Earshot.Host.Printing;

/// <summary>
/// Prints a plan as text: what the code promises and costs, its chance of decoding at each number of nodes, and a line
/// to paste into a scenario.
/// </summary>
internal static class PlanPrinter
{
    public static void Print(Session session, CodePlan plan)
    {
        var (p, n, l, lambda) = plan.Code;
        if (plan.Unused is { } unused)
            Line("Profile", unused);
        if (plan.Needs is { } needs)
            Line("Needs", Describe(needs));
        Line("Code", $"[{n},{l}] over p={p}, {Wording.Count(lambda, "error")} per " + $"node{Merit(plan.Needs)}.");
        Line(
            "Limit",
            plan.Limit switch
            {
                null when plan.Unused is not null => "None: with no errors every sum decodes.",
                null => "None: with no errors every sum decodes, and nothing is private.",
                0 => "0 nodes: even one node adds more errors than the code is sure to correct.",
                var limit => $"{Wording.Count(limit.Value, "node")} always decode{(limit == 1 ? "s" : "")}, "
                    + $"the query node included.",
            }
        );
        Line(
            "Cost",
            $"{plan.BitsPerFrame:N0} bits per frame, or {plan.BytesPerFrame:N0} bytes from each node. "
                + $"Parity is {plan.Redundancy:0.0%} of a word, "
                + $"or {plan.Overhead:0.0%} on top of the message."
        );
        if (Delay(plan) is { } delay)
        {
            Line("Delay", delay);
        }

        if (plan.Limit is not null)
        {
            Line(
                "Past it",
                $"A frame decodes with a chance under 50% {From(plan.NodesUnderHalf)}, under "
                    + $"1% {From(plan.NodesUnderOnePercent)} and under 1e-6 {From(plan.NodesUnderOneInAMillion)}."
            );
            Line(
                "Wrong sums",
                $"Far past the limit, a frame is miscorrected with a chance "
                    + "of "
                    + (
                        plan.MiscorrectionProbability == 0
                            ? "under 1e-300."
                            : $"{Chance(plan.MiscorrectionProbability)}."
                    )
            );
            Line("Attack", Attack(plan));
            session.Out.WriteLine();
            Law(plan).Print(session);
        }

        session.Out.WriteLine();
        foreach (var notice in plan.Notices.Where(notice => notice != plan.Unused))
        {
            Line("Note", notice);
        }

        session.Out.WriteLine("For a scenario:");
        session.Out.WriteLine($"code: {{p: {p}, n: {n}, l: {l}, lambda: {lambda}}}");

        void Line(string label, string text) => session.Say(Tone.Plain, $"{label,-10}", text);
    }

    private static string Describe(CodeNeeds needs) =>
        $"Always decode {Wording.Count(needs.Nodes, "node")}; from {needs.FailFrom:N0}, "
        + $"decode with a chance of at most {Chance(needs.FailProbability)}"
        + (needs.SecurityBits is { } bits ? $" and cost {Wording.Count(bits, "bit")} to attack" : "")
        + (needs.MinPrime > 0 ? $"; hold sums of {needs.MinPrime:N0} values" : "")
        + (needs.MinMessage > 1 ? $"; carry {needs.MinMessage:N0} symbols a frame." : ".");

    private static string Merit(CodeNeeds? needs) =>
        needs switch
        {
            null => "",
            { SecurityBits: null } => ": the fewest bits per frame that meet the needs",
            _ => ": the shortest that meets the needs",
        };

    private static string? Delay(CodePlan plan) =>
        plan switch
        {
            { RowsPerFrame: { } rows } => $"A frame waits for {Wording.Count(rows, "row")}"
                + (plan.DelayS is { } seconds ? $", which take {seconds:#,0.###} s." : "."),
            { SampleRate: { } rate } =>
                $"A frame takes {1000 * plan.DelayS:#,0.##} ms to fill, at {rate:#,0.######} samples a second.",
            _ => null,
        };

    private static string Attack(CodePlan plan)
    {
        var next = plan.AttackWork[0];
        double?[] figures = [next.Bits, plan.SearchBits, plan.ErasureSearchBits];
        return $"One node past the limit, the cheapest known attack takes 2^{Bits(figures.Min()!.Value)} tries"
            + (
                plan.Needs?.FailFrom > next.Nodes
                    ? $", and {From(plan.Needs.FailFrom)} 2^{Bits(plan.SecurityBits!.Value)}"
                    : ""
            )
            + ". That is for the weakest frame in a million. Unmixed words, as in the paper profile, need no attack.";
    }

    /// <summary>Rounded down, so as not to claim more work than there is.</summary>
    private static double Bits(double bits) => Math.Floor(10 * bits) / 10;

    private static string From(int? nodes) => nodes is { } count ? $"from {Wording.Count(count, "node")}" : "never";

    /// <summary>Formats a chance. One just under 1 is not rounded up, because 1 would read as a guarantee.</summary>
    private static string Chance(double chance) =>
        chance > 0.9999 ? "> 0.9999"
        : chance >= 1e-3 ? $"{chance:0.0000}"
        : $"{chance:0.##e0}";

    private static TextTable Law(CodePlan plan)
    {
        var table = new TextTable("nodes", "chance of decoding", "bits to attack");
        if (plan.Limit > 0)
            table.Add(plan.Limit == 1 ? "1" : $"1-{plan.Limit}", "1", "0");
        foreach (var work in plan.AttackWork)
        {
            var chance = plan.DecodeProbability[Math.Min(work.Nodes, plan.DecodeProbability.Count) - 1];
            var bound = chance.Nodes < work.Nodes ? "< " : "";
            table.Add($"{work.Nodes}", bound + Chance(chance.Probability), $"{Bits(work.Bits)}");
        }

        return table;
    }
}
