using Earshot.Inputs.Text;
using Earshot.Reports.Pages;

namespace Earshot.Host.Terminal;

/// <summary>
/// What a command knows of its surroundings: its standard streams, what the terminal can show, and the token that
/// Ctrl-C cancels. Commands and printers write through it and not to the console, so a test can run a command in its
/// own process with streams of its own.
/// </summary>
internal sealed record Session(TextReader In, TextWriter Out, TextWriter Error, CancellationToken Interrupt)
{
    // Earshot's own error messages already shorten what they quote. These limits are for messages that come from a
    // library or hold a long path.
    private const int LongestWord = 260;
    private const int LongestMessage = 1000;

    /// <summary>Whether standard output is a terminal that wants colour.</summary>
    public bool Colour { get; init; }

    /// <summary>Whether standard error is a terminal that can redraw a line.</summary>
    public bool Live { get; init; }

    /// <summary>Whether a person may be waiting. Progress depends on the machine's speed, so tests get none.</summary>
    public bool ShowsProgress { get; init; }

    /// <summary>Whether the command has finished some work that an interrupt must leave it time to write.</summary>
    public bool HasResults { get; set; }

    /// <summary>
    /// Escapes a text of several lines, because users' ids and names must not be able to send codes to the terminal.
    /// </summary>
    public static string Printable(string text) => string.Join('\n', text.Split('\n').Select(Wording.Escape));

    /// <summary>Prints one line. A line break in it can only come from the user's text, so it is escaped too.</summary>
    public void Say(string line) => Out.WriteLine(Wording.Escape(line));

    public void Say(Tone tone, string label, string text)
    {
        if (Colour)
            Out.WriteLine($"\e[{AnsiCodeOf(tone)}m{Wording.Escape(label)}\e[0m {Wording.Escape(text)}");
        else
            Say($"{label} {text}");
    }

    public void Say(IEnumerable<(Tone Tone, string Label, string Text)> remarks)
    {
        foreach (var (tone, label, text) in remarks)
            Say(tone, label, text);
    }

    public void Fail(string cause, string? remedy = null)
    {
        Error.WriteLine($"error: {Brief(cause)}");
        if (remedy is not null)
            Error.WriteLine($"       {Brief(remedy)}");
    }

    public void ReportBug(Exception error)
    {
        Fail("Earshot has hit a bug of its own. Please report it with the scenario and the text below.");
        Error.WriteLine(Printable(error.ToString().ReplaceLineEndings("\n")));
    }

    /// <summary>The next line of standard input. Ctrl-C ends the wait for it.</summary>
    public string? ReadLine() => Task.Run(In.ReadLine).WaitAsync(Interrupt).GetAwaiter().GetResult();

    private static string Brief(string message) =>
        Wording.Shorten(
            string.Join(' ', message.Split(' ').Select(word => Wording.Shorten(word, LongestWord))),
            LongestMessage
        );

    private static int AnsiCodeOf(Tone tone) =>
        tone switch
        {
            Tone.Bad => 31,
            Tone.Good => 32,
            Tone.Note => 33,
            _ => 1,
        };
}
