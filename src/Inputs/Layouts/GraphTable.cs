using Earshot.Emulation;
using Earshot.Inputs.Formats;
using Earshot.Inputs.Tables;
using Earshot.Inputs.Text;

namespace Earshot.Inputs.Layouts;

/// <summary>Opens a table of nodes or of links. One JSON file may hold both, each under its name.</summary>
internal static class GraphTable
{
    public static TableFile Open(InputFile file, string part, ICollection<string> notices) =>
        TableFile.Open(file, notices, JsonFormat.Claims(file) ? part : null);

    /// <summary>
    /// Whether the file is a table that passes a test. Notices are discarded, and a file that cannot be read gives
    /// false.
    /// </summary>
    public static bool Has(InputFile file, string part, Func<TableFile, bool> test)
    {
        try
        {
            return test(Open(file, part, []));
        }
        catch (InputException)
        {
            return false;
        }
    }
}
