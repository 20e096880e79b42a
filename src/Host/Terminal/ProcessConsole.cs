using System.Runtime.CompilerServices;
using System.Text;
using Spectre.Console;

namespace Earshot.Host.Terminal;

/// <summary>This process's own streams, and what its terminal can show.</summary>
internal static class ProcessConsole
{
    public static Session Open(string[] args, CancellationToken interrupt)
    {
        // JSON is UTF-8 whatever the locale. Text for a person follows the terminal.
        if (HasFlag(args, "--json"))
            Console.SetOut(Utf8(Console.OpenStandardOutput()));
        Console.SetError(
            new Diagnostics(HasFlag(args, "--log-json") ? Utf8(Console.OpenStandardError()) : Console.Error)
        );
        var ansi = TakesAnsi();
        return new Session(Console.In, Console.Out, Console.Error, interrupt)
        {
            ShowsProgress = true,
            Colour = ansi && !Console.IsOutputRedirected,
            Live = ansi && !Console.IsErrorRedirected,
        };
    }

    private static bool HasFlag(string[] args, string flag) => args.Any(arg => arg.Split('=', ':')[0] == flag);

    private static StreamWriter Utf8(Stream stream) =>
        new(stream, new UTF8Encoding(false), 1 << 14) { AutoFlush = true };

    private static bool TakesAnsi() =>
        Environment.GetEnvironmentVariable("NO_COLOR") is not { Length: > 0 }
        && Environment.GetEnvironmentVariable("TERM") != "dumb"
        && (!OperatingSystem.IsWindows() || WindowsConsoleTakesAnsi());

    /// <summary>
    /// Whether the Windows console accepts ANSI codes. Spectre.Console switches them on, if it can, as it checks. The
    /// method is not inlined, so that other systems do not load that library at start-up.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool WindowsConsoleTakesAnsi() =>
        AnsiConsole.Create(new AnsiConsoleSettings { Ansi = AnsiSupport.Detect }).Profile.Capabilities.Ansi;

    /// <summary>
    /// Wraps standard error and ignores failed writes, so that a run still writes its results after its terminal has
    /// been closed.
    /// </summary>
    private sealed class Diagnostics(TextWriter terminal) : TextWriter
    {
        public override Encoding Encoding => terminal.Encoding;

        public override void Write(char value) => Write(value.ToString());

        public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

        public override void WriteLine(string? value) => Write(value + NewLine);

        public override void Write(string? value)
        {
            try
            {
                terminal.Write(value);
            }
            catch (IOException)
            {
                // There is nowhere left to say so.
            }
        }
    }
}
