using System.CommandLine;
using System.CommandLine.Help;
using Earshot.Emulation;
using Earshot.Host.Commands;
using Earshot.Host.Options;
using Earshot.Host.Terminal;

namespace Earshot.Host;

/// <summary>
/// The earshot command. It parses the arguments, runs one of the commands, and turns each kind of failure into a
/// message and an exit code.
/// <para>
/// <c>Program</c> calls it with the process's own console, and tests call it with a <see cref="Session"/> of their own.
/// A command reads its options and calls the emulator or an experiment. It then has Earshot.Reports write the files,
/// and a printer write the summary.
/// </para>
/// </summary>
internal static class Cli
{
    public static int Run(string[] args, Session session)
    {
        var root = new RootCommand("Earshot emulates private sensor networks: sums decode only as far as earshot.")
        {
            InitCommand.Create(session),
            InspectCommand.Create(session),
            RunCommand.Create(session),
            SweepCommand.Create(session),
            ReproduceCommand.Create(session),
            PlanCommand.Create(session),
            ChaosCommand.Create(session),
            AuditCommand.Create(session),
            CoordinatorCommand.Create(session),
            WorkerCommand.Create(session),
            CertificatesCommand.Create(session),
            CodecCommand.Create(session),
        };
        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExample((HelpAction)help.Action!);

        var parsed = root.Parse(
            args is [] ? ["--help"] : args,
            new ParserConfiguration { ResponseFileTokenReplacer = null }
        );
        if (parsed.Action is not HelpWithExample && new Usage(parsed).FindMistake() is { } mistake)
        {
            session.Fail(mistake.Cause, mistake.Remedy);
            return ExitCode.BadInput;
        }

        var invocation = new InvocationConfiguration
        {
            Output = session.Out,
            Error = session.Error,
            EnableDefaultExceptionHandler = false,
        };
        try
        {
            return Interruption.Run(() => parsed.Invoke(invocation), session);
        }
        catch (Exception error)
        {
            return Explain(error, session);
        }
    }

    /// <summary>Tells the user what went wrong, and gives the exit code for it.</summary>
    public static int Explain(Exception error, Session session)
    {
        if (error is InputException input)
        {
            session.Fail(InputException.Place(input.File, input.Line) + input.Cause, input.Remedy);
            return ExitCode.BadInput;
        }

        if (IsOutOfMemory(error))
            session.Fail("Earshot ran out of memory; use fewer nodes, links or frames, or give it more.");
        else if (error is OperationCanceledException && session.Interrupt.IsCancellationRequested)
            session.Fail("Interrupted.");
        else if (error is IOException or UnauthorizedAccessException or TimeoutException)
            session.Fail(error.Message);
        else
            session.ReportBug(error);
        return ExitCode.CouldNotRun;
    }

    /// <summary>
    /// Looks through inner exceptions too, because Akka, tasks and static constructors each wrap the exception that
    /// they caught.
    /// </summary>
    private static bool IsOutOfMemory(Exception? error) =>
        error switch
        {
            null => false,
            OutOfMemoryException => true,
            AggregateException several => several.InnerExceptions.Any(IsOutOfMemory),
            _ => IsOutOfMemory(error.InnerException),
        };
}
