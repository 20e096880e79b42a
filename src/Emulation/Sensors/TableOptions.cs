using Earshot.Emulation.Scenarios;
using Earshot.Inputs.Readings;

namespace Earshot.Emulation.Sensors;

/// <summary>A scenario's keys on its table, as the reader takes them.</summary>
internal static class TableOptions
{
    public static ReadingOptions Of(TableSpec spec) =>
        new(
            spec.Files is { } own
                ?
                [
                    .. own.OrderBy(file => file.Key, StringComparer.Ordinal)
                        .Select(file => (file.Value, (string?)file.Key)),
                ]
                : [.. (spec.FileList ?? [spec.File]).Select(file => (file, (string?)null))]
        )
        {
            Sheet = spec.Sheet,
            Node = spec.Node,
            Time = spec.TimeColumns ?? (spec.Time is null ? [] : [spec.Time]),
            Value = spec.Value,
            Missing = spec.Missing,
            Where = spec.Where ?? new Dictionary<string, string>(),
            Every = spec.Every,
            MeanIsAssumed = spec.Combine is null && CombineOf(spec) == Combine.Mean,
            Range = (spec.Min, spec.Max),
            Combine = CombineOf(spec) switch
            {
                Combine.Mean => readings => readings.Average(),
                Combine.Sum => readings => readings.Sum(),
                Combine.First => readings => readings[0],
                Combine.Last => readings => readings[^1],
                _ => null,
            },
        };

    public static Combine? CombineOf(TableSpec spec) => spec.Combine ?? (spec.Every is null ? null : Combine.Mean);
}
