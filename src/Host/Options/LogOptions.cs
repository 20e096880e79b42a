using System.CommandLine;
using System.Globalization;
using Earshot.Host.Terminal;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting;
using Serilog.Formatting.Compact;
using Serilog.Formatting.Display;

namespace Earshot.Host.Options;

/// <summary>--log and --log-json. Logs go to standard error.</summary>
internal sealed class LogOptions
{
    private const string Template = "{Timestamp:HH:mm:ss.fff} {Level:u3} {Process} {Node} {Task} {Message:lj}";

    private readonly Option<LogEventLevel> level = new("--log")
    {
        Description = "The least level to log.",
        HelpName = "debug|information|warning|error",
        DefaultValueFactory = _ => LogEventLevel.Warning,
    };

    private readonly Option<bool> json = new("--log-json") { Description = "Log as JSON Lines." };

    public LogOptions(Command command)
    {
        command.Options.Add(level);
        command.Options.Add(json);
    }

    public static ITextFormatter Formatter(bool asJson) =>
        asJson
            ? new PrintableLog(new RenderedCompactJsonFormatter(), addsException: false)
            : new PrintableLog(
                new MessageTemplateTextFormatter(Template, CultureInfo.InvariantCulture),
                addsException: true
            );

    /// <summary>Akka's own events go to Serilog's global logger, so this sets that too.</summary>
    public Logger Start(ParseResult parsed, string process)
    {
        var logger = new LoggerConfiguration()
            .MinimumLevel.Is(parsed.GetValue(level))
            .Enrich.WithProperty("Process", process)
            .WriteTo.Console(Formatter(parsed.GetValue(json)), standardErrorFromLevel: LogEventLevel.Verbose)
            .CreateLogger();
        Log.Logger = logger;
        return logger;
    }
}
