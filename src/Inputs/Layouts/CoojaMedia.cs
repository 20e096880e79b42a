namespace Earshot.Inputs.Layouts;

/// <summary>
/// Translates Cooja's radio media into a <see cref="RadioMedium"/>, using Cooja's own formulas and defaults. It assumes
/// that every sender uses full power.
/// </summary>
internal static class CoojaMedia
{
    /// <param name="setting">The number under a key of the radiomedium element, if it is there.</param>
    /// <param name="varies">Whether enable_time_variation is set.</param>
    public static RadioMedium Of(
        string className,
        Func<string, double?> setting,
        bool varies,
        IReadOnlyList<(string Sender, string Receiver, double Delivery, double Delay)> edges
    )
    {
        var name = className.Split('.')[^1];
        double? Range(double? usual) => (setting("transmitting_range") ?? usual) is > 0 and var range ? range : null;
        double Ratio(string key, string? formerly = null) =>
            Math.Clamp(setting(key) ?? (formerly is null ? null : setting(formerly)) ?? 1, 0, 1);

        var (tx, rx) = (Ratio("success_ratio_tx", formerly: "success_ratio"), Ratio("success_ratio_rx"));
        var known = new RadioMedium(name, Range(name == "LogisticLoss" ? 20 : 50))
        {
            IsKnown = true,
            InterferenceRange = name is "UDGM" or "UDGMConstantLoss" ? setting("interference_range") ?? 100 : null,
            CaptureDecibels = name == "LogisticLoss" ? 3 : double.PositiveInfinity,
        };
        var range = known.Range ?? double.NaN;
        return name switch
        {
            "UDGM" or "UDGMConstantLoss" when tx * rx == 1 => known,
            "UDGM" => known with { DeliveryOver = metres => tx * (1 - ((1 - rx) * Math.Pow(metres / range, 2))) },
            "UDGMConstantLoss" => known with { DeliveryOver = _ => tx * rx },
            "LogisticLoss" => known with
            {
                DeliveryOver = Logistic(setting, tx, range),
                Exponent = setting("path_loss_exponent") ?? 3,
                Unemulated = varies ? "enable_time_variation" : null,
            },
            "DirectedGraphMedium" => known with
            {
                Range = null,
                // A pair of motes may have an edge for each radio channel, so their delivery ratios are averaged.
                Links =
                [
                    .. from edge in edges
                    where edge.Sender != edge.Receiver
                    group Math.Clamp(edge.Delivery, 0, 1) by (edge.Sender, edge.Receiver) into pair
                    select (pair.Key.Sender, pair.Key.Receiver, pair.Average()),
                ],
                Unemulated = edges.Any(edge => edge.Delay > 0) ? "delay" : null,
            },
            _ => new RadioMedium(name, Range(null)),
        };
    }

    // Cooja draws new Gaussian noise for each packet, so a link's delivery ratio is the logistic curve averaged over
    // that noise.
    private static Func<double, double> Logistic(Func<string, double?> setting, double tx, double range)
    {
        var marginAtRange = (setting("rx_sensitivity") ?? -100) - (setting("rssi_inflection_point") ?? -92);
        var (exponent, sigma) = (setting("path_loss_exponent") ?? 3, setting("awgn_sigma") ?? 3);
        var noise = Enumerable
            .Range(-40, 81)
            .Select(step => (Decibels: sigma * step / 8, Weight: Math.Exp(-step * step / 128.0)))
            .ToArray();
        var total = noise.Sum(draw => draw.Weight);
        return metres =>
        {
            var margin = marginAtRange - (10 * exponent * Math.Log10((metres == 0 ? 0.01 : metres) / range));
            return metres < range
                ? tx * noise.Sum(draw => draw.Weight / (1 + Math.Exp(-margin - draw.Decibels))) / total
                : 0;
        };
    }
}
