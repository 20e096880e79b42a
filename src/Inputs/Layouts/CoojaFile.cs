using System.Xml;
using Earshot.Emulation;
using Earshot.Inputs.Cells;
using Earshot.Inputs.Tables;
using Earshot.Inputs.Text;

namespace Earshot.Inputs.Layouts;

internal sealed class CoojaFormat : ILayoutFormat
{
    public bool Claims(InputFile file) => TextDecoding.StartOf(file).StartsWith('<');

    public PositionTable Read(InputFile file, ICollection<string> notices) =>
        CoojaFile.Read(file, TextFile.Read(file, notices), notices);
}

/// <summary>
/// Reads the motes (nodes) and the radio medium from a .csc file of Cooja, the Contiki network simulator. It accepts
/// both the old and the new form of the file.
/// </summary>
internal sealed class CoojaFile
{
    private const int Deepest = 64;

    private readonly string path;
    private readonly XmlReader xml;
    private readonly ICollection<string> notices;
    private readonly PositionList positions;
    private readonly List<string> open = [];
    private readonly Dictionary<string, (string Text, int Line)> mote = [];
    private readonly Dictionary<string, (string Text, int Line)> medium = [];
    private readonly Dictionary<string, (string Text, int Line)> edge = [];
    private readonly List<(string Sender, string Receiver, double Delivery, double Delay)> edges = [];
    private int moteLine;

    private CoojaFile(string path, XmlReader xml, ICollection<string> notices) =>
        (this.path, this.xml, this.notices, positions) = (path, xml, notices, new PositionList(path));

    private int Line => ((IXmlLineInfo)xml).LineNumber;

    public static PositionTable Read(InputFile file, string text, ICollection<string> notices)
    {
        var (path, format) = (file.Path, $"Cooja simulation{(file.Gzipped ? ", gzipped" : "")}");
        // An XML declaration must be the very first thing, so any blanks before it are skipped. LineNumberOffset keeps
        // the line numbers in errors right.
        var start = text.IndexOf('<');
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            LineNumberOffset = text.AsSpan(0, start).Count('\n'),
        };
        try
        {
            using var xml = XmlReader.Create(new StringReader(text[start..]), settings);
            return new CoojaFile(path, xml, notices).ReadAll(new TableDescription(path, format, null, []));
        }
        catch (XmlException error)
        {
            throw new InputException(
                path,
                Math.Max(1, error.LineNumber),
                $"This is not valid XML: {error.Message}",
                "Save the simulation again from Cooja."
            );
        }
    }

    private PositionTable ReadAll(TableDescription description)
    {
        while (xml.Read())
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                Open();
            }
            if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
            {
                TakeText(xml.Value.Trim());
            }
            if (xml.NodeType == XmlNodeType.EndElement || xml.IsEmptyElement)
            {
                Close();
            }
        }
        return positions.Finish(geographic: false, description) with { Medium = Medium() };
    }

    private RadioMedium? Medium() =>
        medium.Count == 0
            ? null
            : CoojaMedia.Of(
                medium.GetValueOrDefault("radiomedium").Text ?? "",
                key => Number(medium, key),
                bool.TryParse(medium.GetValueOrDefault("enable_time_variation").Text, out var varies) && varies,
                edges
            );

    // Whether the current element defines a mote. Plugins also have mote elements, but those are only references.
    private bool AtMote => open is ["simconf", "simulation", "mote"] or ["simconf", "simulation", "motetype", "mote"];

    private void Open()
    {
        open.Add(xml.LocalName);
        if (open[0] != "simconf" || open.Count > Deepest)
        {
            throw new InputException(
                path,
                Line,
                "This XML file is not a Cooja simulation.",
                "Use a .csc file, or a table of positions."
            );
        }

        if (AtMote)
        {
            mote.Clear();
            moteLine = Line;
        }
        foreach (var axis in open is [.., "mote", "interface_config", "pos"] ? (string[])["x", "y", "z"] : [])
        {
            if (xml.GetAttribute(axis) is { } text)
            {
                mote[axis] = (text, Line);
            }
        }
    }

    private void TakeText(string text)
    {
        if (open is [.., "mote", "interface_config", "id" or "x" or "y" or "z"])
        {
            mote[open[^1]] = (mote.GetValueOrDefault(open[^1]).Text + text, Line);
        }
        if (open is [_, "simulation", "radiomedium", "edge", _, ..])
        {
            edge[open[^1]] = (text, Line);
        }
        else if (open is [_, "simulation", "radiomedium"] or [_, "simulation", "radiomedium", _])
        {
            medium[open[^1]] = (text, Line);
        }
    }

    private void Close()
    {
        if (AtMote)
        {
            AddMote();
        }
        if (open is [_, "simulation", "radiomedium", "edge"])
        {
            AddEdge();
        }
        open.RemoveAt(open.Count - 1);
    }

    private void AddEdge()
    {
        // Old files have src for source, and the receiver's id directly in dest.
        string? Mote(params string[] keys) =>
            keys.Select(key => edge.GetValueOrDefault(key).Text).FirstOrDefault(text => text?.Contains('.') == false);

        if ((Mote("source", "src"), Mote("radio", "dest")) is not ({ } sender, { } receiver))
        {
            throw new InputException(path, Line, "This edge lacks its source or its destination.", "Give it both.");
        }
        edges.Add((sender, receiver, Number(edge, "ratio") ?? 1, Number(edge, "delay") ?? 0));
        edge.Clear();
    }

    private void AddMote()
    {
        var (id, line) = mote.GetValueOrDefault("id", ("", moteLine));
        var (hasX, hasY) = (mote.TryGetValue("x", out var x), mote.TryGetValue("y", out var y));
        if (hasX != hasY)
        {
            throw new InputException(
                path,
                moteLine,
                "This mote has only one of its two coordinates.",
                "Give it both x and y."
            );
        }

        positions.Add(id, hasX ? (Number(x), Number(y), mote.TryGetValue("z", out var z) ? Number(z) : 0) : null, line);
        if (!hasX)
        {
            notices.Add(
                $"{InputException.Place(path, moteLine)}Mote {Wording.Quote(id)} has no position, so it was left out."
            );
        }
    }

    private double? Number(Dictionary<string, (string Text, int Line)> settings, string key) =>
        settings.TryGetValue(key, out var value) ? Number(value) : null;

    private double Number((string Text, int Line) value) =>
        Numeral.ToDouble(value.Text)
        ?? throw new InputException(
            path,
            value.Line,
            $"{Wording.Quote(value.Text)} is not a number.",
            "Write it with a decimal point and no unit."
        );
}
