using Earshot.Inputs.Text;
using Serilog.Events;
using Serilog.Formatting;

namespace Earshot.Host.Terminal;

/// <summary>
/// Writes each log event as one line with its control characters escaped, so that no id or name can disturb the
/// terminal or pass for a line of the log. JSON has the same escapes, so a line of JSON keeps its values.
/// </summary>
/// <param name="addsException">Whether an event's exception follows on lines of its own.</param>
internal sealed class PrintableLog(ITextFormatter formatter, bool addsException) : ITextFormatter
{
    public void Format(LogEvent logEvent, TextWriter output)
    {
        using var line = new StringWriter(output.FormatProvider) { NewLine = "" };
        formatter.Format(logEvent, line);
        output.WriteLine(Wording.Escape(line.ToString()));
        if (addsException && logEvent.Exception is { } error)
            output.WriteLine(Session.Printable(error.ToString().ReplaceLineEndings("\n")));
    }
}
