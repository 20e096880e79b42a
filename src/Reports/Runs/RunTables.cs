using Earshot.Reports.Pages;

namespace Earshot.Reports.Runs;

/// <summary>
/// Adds tables to a run's page. A long table is cut short, because the files beside the page hold every row.
/// </summary>
internal static class RunTables
{
    private const int MostRows = 200;

    public static void TableOf<T>(
        this Page page,
        string[] headings,
        IReadOnlyList<T> items,
        Func<T, string?[]> row,
        string? caption = null
    )
    {
        if (items.Count > MostRows)
            caption = $"The first {MostRows} of {items.Count:N0} rows; the files beside this page have all. {caption}";
        page.Table(headings, items.Take(MostRows).Select(row), caption);
    }

    public static string? Cell(double? value, string format) => value?.ToString(format, null);
}
