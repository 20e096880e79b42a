using System.Globalization;
using System.Xml;

namespace Earshot.Emulation.Inputs;

/// <summary>Reads the motes and the radio range of a Cooja simulation, old format or new.</summary>
internal sealed class CoojaFile
{
    private const int Deepest = 64;

    private readonly string _path;
    private readonly XmlReader _xml;
    private readonly ICollection<string> _notices;
    private readonly PositionList _positions;
    private readonly List<string> _open = [];
    private readonly Dictionary<string, (string Text, int Line)> _mote = [];
    private int _moteLine;
    private double? _range;

    private CoojaFile(string path, XmlReader xml, ICollection<string> notices) =>
        (_path, _xml, _notices, _positions) = (path, xml, notices, new PositionList(path));

    private int Line => ((IXmlLineInfo)_xml).LineNumber;

    public static PositionTable Read(string path, string text, ICollection<string> notices)
    {
        // A declaration must come first, so blanks above it are cut and their lines counted.
        var start = text.IndexOf('<');
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null, LineNumberOffset = text.AsSpan(0, start).Count('\n') };
        try
        {
            using var xml = XmlReader.Create(new StringReader(text[start..]), settings);
            return new CoojaFile(path, xml, notices).ReadAll();
        }
        catch (XmlException error)
        {
            throw new InputException(path, Math.Max(1, error.LineNumber), $"This is not valid XML: {error.Message}", "Save the simulation again from Cooja.");
        }
    }

    private PositionTable ReadAll()
    {
        while (_xml.Read())
        {
            if (_xml.NodeType == XmlNodeType.Element)
                Open();
            if (_xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
                TakeText(_xml.Value.Trim());
            if (_xml.NodeType == XmlNodeType.EndElement || _xml.IsEmptyElement)
                Close();
        }
        return _positions.Finish(geographic: false, _range);
    }

    // Plugins have mote elements too, which only point at these.
    private bool AtMote => _open is ["simconf", "simulation", "mote"] or ["simconf", "simulation", "motetype", "mote"];

    private void Open()
    {
        _open.Add(_xml.LocalName);
        if (_open[0] != "simconf" || _open.Count > Deepest)
            throw new InputException(_path, Line, "This XML file is not a Cooja simulation.", "Use a .csc file, or a table of positions.");
        if (AtMote)
        {
            _mote.Clear();
            _moteLine = Line;
        }
        foreach (var axis in _open is [.., "mote", "interface_config", "pos"] ? (string[])["x", "y", "z"] : [])
        {
            if (_xml.GetAttribute(axis) is { } text)
                _mote[axis] = (text, Line);
        }
    }

    private void TakeText(string text)
    {
        if (_open is [.., "mote", "interface_config", "id" or "x" or "y" or "z"])
            _mote[_open[^1]] = (_mote.GetValueOrDefault(_open[^1]).Text + text, Line);
        if (_open is [_, "simulation", "radiomedium", "transmitting_range"])
            _range = Number((text, Line)) is > 0 and var range ? range : null;
    }

    private void Close()
    {
        if (AtMote)
            AddMote();
        _open.RemoveAt(_open.Count - 1);
    }

    private void AddMote()
    {
        var (id, line) = _mote.GetValueOrDefault("id", ("", _moteLine));
        var (hasX, hasY) = (_mote.TryGetValue("x", out var x), _mote.TryGetValue("y", out var y));
        if (hasX != hasY)
            throw new InputException(_path, _moteLine, "This mote has only one of its two coordinates.", "Give it both x and y.");
        _positions.Add(id, hasX ? (Number(x), Number(y), _mote.TryGetValue("z", out var z) ? Number(z) : 0) : null, line);
        if (!hasX)
            _notices.Add($"{InputException.Place(_path, _moteLine)}Mote {TextFile.Quote(id)} has no position, so it was left out.");
    }

    private double Number((string Text, int Line) value) =>
        double.TryParse(value.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? number
            : throw new InputException(_path, value.Line, $"{TextFile.Quote(value.Text)} is not a number.", "Write it with a decimal point and no unit.");
}
