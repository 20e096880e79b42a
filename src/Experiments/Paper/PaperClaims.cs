using Earshot.Experiments.Trials;

namespace Earshot.Experiments.Paper;

/// <summary>A claim, whether the measurements bear it out, and what they are.</summary>
/// <param name="OfPaper">Whether the claim is the paper's, rather than Earshot's own.</param>
internal sealed record ClaimCheck(string Claim, bool OfPaper, bool Holds, string Measured);

/// <summary>Checks the paper's claims against the measured curves.</summary>
internal static class PaperClaims
{
    private const double ChanceOfAFalseAlarm = 0.001;

    public static List<ClaimCheck> Check(int figure, IReadOnlyList<Curve> curves)
    {
        var coded = curves.Where(curve => curve.Limit is not null).ToList();
        if (coded.Exists(curve => curve.At(curve.Limit + 1) is null))
        {
            return
            [
                new(
                    "The layouts are enough to judge the paper's claims.",
                    false,
                    false,
                    "No query node could reach enough nodes. Use more trials."
                ),
            ];
        }

        // The runs of both beamformers draw the same errors, so only one of them counts as evidence for the decode law.
        return figure == 1
            ? [DecodesWithinLimit(coded), LimitsAsListed(coded), FailsPastLimit(coded), FollowsLaw(coded)]
            :
            [
                DecodesWithinLimit(coded),
                RisesThenFalls(coded),
                KeepsRising(curves.Except(coded)),
                FailsPastLimit(coded),
                IsDestroyed(coded[0]),
                FollowsLaw(coded[..1]),
            ];
    }

    private static ClaimCheck DecodesWithinLimit(List<Curve> curves)
    {
        var within = curves
            .SelectMany(curve => curve.Points.Where(point => point.Nodes <= curve.Limit))
            .Select(point => point.Measured)
            .ToList();
        var (decoded, frames) = (within.Sum(Decoded), within.Sum(measured => measured.Frames));
        return new(
            "With fewer than d/2 nodes the sum always decodes.",
            true,
            decoded == frames,
            $"{decoded:N0} of {frames:N0} frames did."
        );
    }

    private static ClaimCheck LimitsAsListed(List<Curve> curves)
    {
        var clean = curves
            .Select(curve => curve.Points.TakeWhile(point => point.Measured.Mean(Metric.Mse) == 0).Count())
            .ToList();
        return new(
            "For l = 16, 32 and 48, errors appear past 8, 16 and 24 nodes.",
            true,
            clean is [8, 16, 24],
            $"They appear past {string.Join(", ", clean)}. "
                + $"The paper's own formula gives {string.Join(", ", curves.Select(curve => curve.Limit))}."
        );
    }

    private static ClaimCheck FailsPastLimit(List<Curve> curves)
    {
        var shares = curves
            .Select(curve => (curve.Name, Share: curve.At(curve.Limit + 1)!.Mean(Metric.Decoded)))
            .ToList();
        return new(
            "Past the limit, decoding is certain to fail.",
            true,
            shares.TrueForAll(curve => curve.Share == 0),
            $"Frames that decode one node past "
                + $"it: {Each(shares.Select(curve => $"{curve.Share:0.0%} ({curve.Name})"))}."
        );
    }

    /// <summary>
    /// An exact binomial test at each point past the limit, with Bonferroni's allowance for their number.
    /// </summary>
    private static ClaimCheck FollowsLaw(List<Curve> curves)
    {
        var past = curves
            .SelectMany(curve => curve.Points.Where(point => point.Nodes > curve.Limit))
            .Select(point => point.Measured)
            .ToList();
        var pValues = past.ConvertAll(measured =>
            measured.Law is { } law ? Estimate.BinomialPValue(Decoded(measured), measured.Frames, law) : 0
        );
        return new(
            "Past the limit, decoding follows the exact law.",
            false,
            pValues.Min() * past.Count >= ChanceOfAFalseAlarm,
            $"The law lies in the 95% interval at {pValues.Count(p => p >= 0.05)} of {past.Count} points."
        );
    }

    private static ClaimCheck RisesThenFalls(List<Curve> curves)
    {
        var steps = curves.ConvertAll(curve =>
            (curve.Name, One: Snr(curve, 1), Limit: Snr(curve, curve.Limit), Past: Snr(curve, curve.Limit + 1))
        );
        return new(
            "The private SNR rises with more nodes, then drops at d/2 = 16.",
            true,
            steps.TrueForAll(snr => snr.Limit > snr.One && snr.Past < snr.One),
            $"At 1, {curves[0].Limit} and {curves[0].Limit + 1} "
                + "nodes: "
                + Each(steps.Select(snr => $"{snr.One:0.0}, {snr.Limit:0.0}, {snr.Past:0.0} dB ({snr.Name})"))
                + "."
        );
    }

    private static ClaimCheck KeepsRising(IEnumerable<Curve> curves)
    {
        const int from = 15;
        var steps = curves
            .Select(curve =>
                (curve.Name, curve.Points[^1].Nodes, From: Snr(curve, from), To: Snr(curve, curve.Points[^1].Nodes))
            )
            .ToList();
        return new(
            "With no errors the SNR goes on rising.",
            true,
            steps.TrueForAll(snr => snr.To > snr.From),
            $"At {from} and {steps[0].Nodes} "
                + $"nodes: {Each(steps.Select(snr => $"{snr.From:0.0}, {snr.To:0.0} dB ({snr.Name})"))}."
        );
    }

    /// <summary>The information counts as destroyed if at most half of the symbols arrive intact.</summary>
    private static ClaimCheck IsDestroyed(Curve curve)
    {
        var (nodes, _, measured) = curve.Points[^1];
        var intact = 1 - (measured.Mean(Metric.WrongSymbols) / measured.Code.N);
        return new(
            "Past the limit, the information is destroyed.",
            true,
            intact < 0.5,
            $"At {nodes} nodes the SNR is {measured.Mean(Metric.Snr):0.0} dB, "
                + $"yet {intact:0%} of the symbols arrive intact, and the code is systematic."
        );
    }

    private static long Decoded(Measurement measured) =>
        (long)Math.Round(measured.Mean(Metric.Decoded) * measured.Frames);

    private static double Snr(Curve curve, int? nodes) => curve.At(nodes)!.Mean(Metric.Snr);

    private static string Each(IEnumerable<string> parts) => string.Join("; ", parts);
}
