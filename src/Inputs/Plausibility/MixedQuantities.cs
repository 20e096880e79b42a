using System.Text.RegularExpressions;
using Earshot.Inputs.Cells;
using Earshot.Inputs.Tables;
using Earshot.Inputs.Text;

namespace Earshot.Inputs.Plausibility;

/// <summary>
/// Warns when a file's own headings or cells show that its readings differ in quantity, unit or time zone, so that
/// their sum may mean nothing.
/// </summary>
internal sealed partial class MixedQuantities
{
    private static readonly string[] UnitNames = ["unit", "uom", "einheit", "eenheid", "unidad", "enhet", "jednostka"];
    private static readonly string[] QuantityNames =
    [
        .. "parameter parametername parametercode param parametre parametro variable quantity metric".Split(' '),
        .. "measurement measurand field element pollutant polluant contaminante species component".Split(' '),
        .. "messgrosse komponente grootheid magnitud phenomenon observedproperty valuetype sensortype".Split(' '),
    ];

    private readonly Dictionary<string, Statements> byKind = [];

    /// <summary>The columns in which each row may name its unit or what it measures.</summary>
    public static IEnumerable<int> DescribingColumns(TableFile table, IEnumerable<int> free) =>
        free.Where(column =>
            Headings.Fold(table.Header?[column] ?? "") is var name
            && (
                QuantityNames.Contains(name)
                || UnitNames.Any(unit =>
                    name.Contains(unit) && !name.Contains("id", StringComparison.Ordinal) || name == unit
                )
            )
            && (name == "parametercode" || !table.Sample.Any(row => Numeral.IsNumber(row[column])))
        );

    /// <summary>Records a cell from one of the <see cref="DescribingColumns"/>.</summary>
    public void AddCell(string heading, string cell, int origin) =>
        Add($"in the column {Wording.Quote(heading)}", cell, origin, heading);

    /// <summary>
    /// Records the unit of a column of readings, from its heading or else from the row of units below that.
    /// </summary>
    public void AddUnit(string heading, string below, int origin)
    {
        var bracketed = Headings.Split(heading).Unit;
        var unit =
            Temperature().Match(heading) is { Success: true } match ? match.Value
            : bracketed.Contains(':') ? ""
            : bracketed;
        Add("as their unit", unit == "" ? below : unit, origin, null);
    }

    public void AddZone(string heading, int origin) =>
        Add("as their offset from UTC", Moment.OffsetOf(heading)?.ToString() ?? "", origin, null);

    public void Check(SourceLines source)
    {
        foreach (var (kind, (column, seen)) in byKind.Where(each => each.Value.Seen.Count > 1))
        {
            var (first, second) = (seen.Values.First(), seen.Values.ElementAt(1));
            var remedy = column is null
                ? "Convert them to one."
                : $"Convert them, or keep one kind with sensors.table.where: {{{Wording.Yaml(column)}: "
                    + $"{Wording.Yaml(first.Text)}}}.";
            source.Notice(
                second.Origin,
                $"These readings have {Wording.Quote(second.Text)} {kind}, and those on "
                    + $"{source.Name(first.Origin, second.Origin)} have {Wording.Quote(first.Text)}, "
                    + $"so their sum may mean nothing. {remedy}"
            );
        }
    }

    // Normalises a unit for comparison, since one unit has many spellings, such as µg/m³ and ug/m3, or °C and Deg C.
    private static string Canonical(string text) =>
        Headings
            .Fold(text.Replace('µ', 'u').Replace('μ', 'u').Replace('³', '3').Replace('²', '2').Replace("º", ""))
            .Replace("degrees", "")
            .Replace("deg", "")
            .Replace("celsius", "c");

    [GeneratedRegex(@"(°|º|\bdeg ?)[CF]\b", RegexOptions.IgnoreCase)]
    private static partial Regex Temperature();

    private void Add(string kind, string text, int origin, string? column)
    {
        if (Numeral.IsMissing(text))
            return;
        if (!byKind.TryGetValue(kind, out var statements))
            byKind[kind] = statements = new(column, []);
        if (statements.Seen.Count < 2)
            statements.Seen.TryAdd(column is null && text.Contains(':') ? text : Canonical(text), (text, origin));
    }

    private sealed record Statements(string? Column, Dictionary<string, (string Text, int Origin)> Seen);
}
