namespace Earshot.Inputs.Text;

/// <summary>Limits on the size of input. Anything larger is an error. Each limit is well above realistic use.</summary>
internal static class Limits
{
    public const int Nodes = 5_000_000;
    public const int GroupSize = 1024;
    public const int Links = 100_000_000;
    public const int Frames = 100_000_000;
    public const int Years = 1000;
    public const double Metres = 1e12;

    public const int ScenarioBytes = 16 << 20;
    public const int ScenarioDepth = 32;

    /// <summary>The most values in a scenario, counted after its YAML aliases are expanded.</summary>
    public const int ScenarioValues = 2_000_000;

    public const int DurationDays = 365;

    /// <summary>
    /// The longest task name in bytes of UTF-8. It leaves room for an extension within a file name's limit of 255
    /// bytes.
    /// </summary>
    public const int TaskNameBytes = 200;

    /// <summary>The largest table file, both before and after it is unpacked.</summary>
    public const int TableBytes = 512 << 20;
    public const int LineBytes = 64 << 20;
    public const int Columns = Nodes + 1000;
    public const int TableFiles = 100_000;

    /// <summary>
    /// The most rows times columns in a workbook's sheet. One stray cell far from the table can make this huge in a
    /// small file.
    /// </summary>
    public const int SheetCells = 50_000_000;

    /// <summary>
    /// The most nodes times distinct times in a table of readings. A small file can make this huge if its nodes seldom
    /// share a time.
    /// </summary>
    public const int TableCells = 200_000_000;
}
