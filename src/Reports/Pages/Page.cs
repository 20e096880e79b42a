using System.Security.Cryptography;
using System.Text;
using Earshot.Emulation.Results;
using Earshot.Inputs.Text;
using Earshot.Reports.Charts;
using static System.Net.WebUtility;

namespace Earshot.Reports.Pages;

/// <summary>
/// Builds a report.html that holds all of its styles, pictures and sounds, and is forbidden to fetch anything. The
/// reports of runs, sweeps, audits and the paper's experiments all use it.
/// <para>
/// A caller adds blocks, such as paragraphs, tables and charts, and they appear in that order. Every string is taken as
/// plain text and escaped here, so a user's ids and names cannot become markup. The exceptions are the SVG and the
/// legend that are passed to <see cref="Panels"/>, and the source and style of the <see cref="Script"/>.
/// </para>
/// </summary>
/// <param name="title">What was done, in a few words.</param>
/// <param name="answer">What came of it, in a sentence.</param>
internal sealed class Page(string title, string answer)
{
    public const string FileName = "report.html";

    /// <summary>No player holds more of a sound than this.</summary>
    public const int MostSamples = 500_000;

    private const string ContentPolicy =
        "default-src 'none'; base-uri 'none'; form-action 'none'; "
        + "img-src data:; media-src data:; style-src 'unsafe-inline'";
    private const int MostRows = 1000;
    private const int AudioBytesPerPage = 3_600_000;

    // Each audio player is kept with the markup that precedes it, and is written only at the end. The players share a
    // fixed number of bytes, so their number must be known first.
    private readonly List<(StringBuilder Before, Player Player)> players = [];
    private StringBuilder html = new();
    private string script = "";
    private string scriptStyle = "";

    /// <summary>What to leave out of the paths in notices and code.</summary>
    public LocalFolders? Folders { get; init; }

    public Page Section(string heading) => Markup($"<h2>{HtmlEncode(heading)}</h2>");

    public Page Paragraph(string text) => Markup($"<p>{HtmlEncode(text)}</p>");

    /// <summary>A command or a file's text, with its spacing kept.</summary>
    public Page Code(string text) => Markup($"<pre tabindex=\"0\">{WithoutFolders(text)}</pre>");

    /// <summary>
    /// A sentence that stands out. Its <paramref name="label"/>, such as "Failed:", says in words what the colour says.
    /// </summary>
    public Page Notice(Tone tone, string label, string text) =>
        Markup(
            $"<p class=\"notice {Wording.Name(tone)}\"><strong>{HtmlEncode(label)}</strong> {WithoutFolders(text)}</p>"
        );

    public Page Notices(IEnumerable<(Tone Tone, string Label, string Text)> notices) =>
        notices.Aggregate(this, (page, notice) => page.Notice(notice.Tone, notice.Label, notice.Text));

    /// <summary>A row of headline figures.</summary>
    public Page Facts(params ReadOnlySpan<(string Label, string Value)> facts)
    {
        html.Append("<dl class=\"facts\">");
        foreach (var (label, value) in facts)
        {
            html.Append("<div><dt>")
                .Append(HtmlEncode(label))
                .Append("</dt><dd>")
                .Append(HtmlEncode(value))
                .Append("</dd></div>");
        }

        return Markup("</dl>");
    }

    /// <summary>
    /// Columns of numbers are set to the right, and a null cell is a dash. A very long table is cut, and says so.
    /// </summary>
    public Page Table(IReadOnlyList<string> headings, IEnumerable<IReadOnlyList<string?>> rows, string? caption = null)
    {
        var all = rows.ToList();
        if (all.Count > MostRows)
            caption = $"{caption} The first {MostRows:N0} of {all.Count:N0} rows are shown.".TrimStart();
        TableMarkup.Append(html, headings, all.GetRange(0, Math.Min(all.Count, MostRows)), caption);
        return this;
    }

    /// <summary>The chart is drawn twice, and the style sheet shows the one that fits the screen.</summary>
    public Page Figure(Chart chart, string caption) =>
        Markup(
            $"<figure><div class=\"drawing wide\">{chart.ToSvg()}</div>"
                + $"<div class=\"drawing narrow\">{chart.ForPhone().ToSvg()}</div>"
                + $"<figcaption>{HtmlEncode(caption)}</figcaption></figure>"
        );

    /// <summary>Floor plans side by side. Their SVG and the <paramref name="legend"/> go in as they are.</summary>
    public Page Panels(IEnumerable<(string? Heading, string Svg)> panels, string legend, string? caption)
    {
        html.Append("<figure class=\"plan\"><div class=\"panels\">");
        foreach (var (heading, svg) in panels)
        {
            html.Append(heading is null ? "<div>" : $"<div><h3>{HtmlEncode(heading)}</h3>")
                .Append(svg)
                .Append("</div>");
        }

        return Markup(
            $"</div><div class=\"keys\">{legend}</div><figcaption>{HtmlEncode(caption)}</figcaption></figure>"
        );
    }

    /// <summary>
    /// Players that follow one another stand side by side. A long sound is cut to keep the page small, and says so.
    /// </summary>
    /// <param name="wholeLength">The samples in the whole, if <paramref name="sound"/> is only its beginning.</param>
    public Page Audio(string label, Sound sound, string? caption = null, int? wholeLength = null)
    {
        players.Add((html, new Player(label, sound, caption, wholeLength ?? sound.Samples.Length)));
        html = new StringBuilder();
        return this;
    }

    /// <summary>
    /// A table of coloured verdicts. The first heading stands over the rows' names, and the others over their cells.
    /// </summary>
    public Page Matrix(IReadOnlyList<string> headings, IEnumerable<MatrixRow> rows, string caption) =>
        Markup(MatrixMarkup.Of(headings, rows, caption));

    /// <summary>What <paramref name="fill"/> adds stays folded away until the reader opens it.</summary>
    public Page Folded(string summary, Action<Page> fill)
    {
        Markup($"<details><summary>{HtmlEncode(summary)}</summary>");
        fill(this);
        return Markup("</details>");
    }

    /// <summary>An empty element that the page's script fills.</summary>
    public Page Slot(string id) => Markup($"<div id=\"{HtmlEncode(id)}\"></div>");

    /// <summary>
    /// The page's one script, the JSON that it finds in the element "data", and the style of what it draws.
    /// </summary>
    public Page Script(string source, string json, string css)
    {
        (script, scriptStyle) = (source, css);
        Markup("<noscript><p class=\"notice note\">The map and the plots need JavaScript.</p></noscript>");
        return Markup(
            $"<script id=\"data\" "
                + $"type=\"application/json\">{json.Replace("<", "\\u003c", StringComparison.Ordinal)}</script>"
        );
    }

    public string ToHtml()
    {
        using var text = new StringWriter();
        Write(text);
        return text.ToString();
    }

    /// <summary>Writes UTF-8, and leaves the stream open.</summary>
    public void Write(Stream stream)
    {
        using var text = new StreamWriter(stream, new UTF8Encoding(false), 1 << 14, leaveOpen: true);
        Write(text);
    }

    private void Write(TextWriter text)
    {
        var scripts =
            script.Length == 0
                ? "'none'"
                : $"'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)))}'";
        text.Write(
            $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="{ContentPolicy}; script-src {scripts}">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,">
            <title>{HtmlEncode(title)} · Earshot</title>
            <style>{Assets.Read("page.css")}{scriptStyle}</style>
            </head>
            <body>
            <main>
            <header><p class="title"><b>Earshot</b> {HtmlEncode(title)}</p><h1>{HtmlEncode(answer)}</h1></header>

            """
        );
        for (var i = 0; i < players.Count; i++)
        {
            var (before, player) = players[i];
            text.Write(before);
            text.Write(i == 0 || before.Length > 0 ? "<div class=\"players\">" : "");
            player.Write(text, Math.Min(MostSamples * sizeof(short), AudioBytesPerPage / players.Count));
            text.Write(i == players.Count - 1 || players[i + 1].Before.Length > 0 ? "</div>\n" : "");
        }

        text.Write(html);
        text.Write(script.Length == 0 ? "</main>\n" : $"</main>\n<script type=\"module\">{script}</script>\n");
        text.Write("</body>\n</html>\n");
    }

    private string WithoutFolders(string text) => HtmlEncode(Folders?.RemoveFrom(text) ?? text);

    private Page Markup(string markup)
    {
        html.Append(markup).Append('\n');
        return this;
    }
}
