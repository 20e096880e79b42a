using System.Text;
using Earshot.Inputs.Text;
using static System.Net.WebUtility;

namespace Earshot.Reports.Pages;

/// <param name="Word">Says what the colour says.</param>
internal sealed record MatrixCell(Tone Tone, string Word, string? Detail);

internal sealed record MatrixRow(string Name, string Description, IReadOnlyList<MatrixCell> Cells);

/// <summary>
/// A table of coloured verdicts. On a narrow screen each row's heading goes above its cells, and the cells wrap onto
/// several lines, so each carries its column's name for the style sheet to show.
/// </summary>
internal static class MatrixMarkup
{
    public static string Of(IReadOnlyList<string> headings, IEnumerable<MatrixRow> rows, string caption)
    {
        var html = new StringBuilder("<figure><table class=\"matrix\"><thead><tr>")
            .AppendJoin("", headings.Select(heading => $"<th scope=\"col\">{HtmlEncode(heading)}</th>"))
            .Append("</tr></thead><tbody>\n");
        foreach (var row in rows)
        {
            html.Append("<tr><th scope=\"row\">")
                .Append(Text(row.Name, row.Description))
                .Append("</th>")
                .AppendJoin("", row.Cells.Zip(headings.Skip(1), Cell))
                .Append("</tr>\n");
        }

        return html.Append("</tbody></table><figcaption>")
            .Append(HtmlEncode(caption))
            .Append("</figcaption></figure>")
            .ToString();
    }

    private static string Cell(MatrixCell cell, string column) =>
        $"<td data-column=\"{HtmlEncode(column)}\" class=\"{Wording.Name(cell.Tone)}\">"
        + $"{Text(cell.Word, cell.Detail)}</td>";

    private static string Text(string lead, string? rest) => $"<b>{HtmlEncode(lead)}</b> {HtmlEncode(rest)}";
}
