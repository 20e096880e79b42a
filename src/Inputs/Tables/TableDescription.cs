namespace Earshot.Inputs.Tables;

/// <summary>A record of how a file was read, for showing to the user.</summary>
/// <param name="Columns">Each column's heading, if it has one, and its role, if it was used.</param>
internal sealed record TableDescription(
    string Path,
    string Format,
    int? HeaderLine,
    IReadOnlyList<(string Heading, string? Role)> Columns
)
{
    /// <summary>The text by which a scenario would name a column: its heading or its number.</summary>
    public string KeyOf(int column) => Headings.KeyOf([.. Columns.Select(each => each.Heading)], column);

    /// <summary>
    /// The text by which a scenario would name the first column with this role, or null if none has it.
    /// </summary>
    public string? KeyOf(string role) =>
        Columns
            .Index()
            .Where(column => column.Item.Role == role)
            .Select(column => KeyOf(column.Index))
            .FirstOrDefault();
}
