using Earshot.Inputs.Text;

namespace Earshot.Inputs.Tables;

/// <summary>Why a row cannot be used, and what to do about it.</summary>
/// <param name="CutOff">
/// Whether the row is only incomplete because the file ends in it. That is no sign that the file is being misread.
/// </param>
internal sealed record RowFlaw(string Cause, string Remedy, bool CutOff = false);

/// <summary>
/// Collects the damaged rows of a file, which are left out. If there are few, <see cref="Report"/> gives notices that
/// name them. If there are many, the file is probably being misread, and it throws an error.
/// </summary>
internal sealed class DamagedRows(TableFile table)
{
    private const int MostNamed = 10;

    private readonly List<(int Line, RowFlaw Flaw)> first = [];
    private int lastDamaged;
    private int count;
    private int rows;

    public void CountRow() => rows++;

    /// <summary>
    /// Marks the row last counted by <see cref="CountRow"/> as damaged, at most once. Rows are told apart by count and
    /// not by line, because one line of JSON may hold many.
    /// </summary>
    public void Add(int line, RowFlaw flaw)
    {
        if (rows == lastDamaged)
            return;
        (lastDamaged, count) = (rows, count + 1);
        if (first.Count < MostNamed)
            first.Add((line, flaw));
    }

    public void Report()
    {
        if (count == 0)
            return;
        var accidents = count - (first.Exists(row => row.Flaw.CutOff) && rows > count ? 1 : 0);
        if (accidents > Math.Max(2, rows / 20) || accidents * 5 > rows - (count - accidents))
        {
            var (line, flaw) = first.Find(row => !row.Flaw.CutOff) is { Flaw: not null } whole ? whole : first[0];
            var extent = count == 1 ? "" : $" {count:N0} of {rows:N0} rows are damaged, too many to leave out.";
            throw table.Error(line, flaw.Cause + extent, flaw.Remedy);
        }

        foreach (var (line, flaw) in first.OrderBy(row => row.Line))
            table.Notice(line, $"{flaw.Cause} It was left out. {flaw.Remedy}");
        if (count > first.Count)
            table.Notice(null, $"In all, {Wording.Count(count, "damaged row")} of {rows:N0} were left out.");
    }
}
