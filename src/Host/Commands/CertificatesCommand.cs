using System.CommandLine;
using System.Text;
using System.Text.Json;
using Earshot.Cluster.Transport;
using Earshot.Emulation;
using Earshot.Emulation.Results;
using Earshot.Host.Options;
using Earshot.Host.Terminal;
using Earshot.Inputs.Text;
using Earshot.Reports.Files;
using Earshot.Reports.Pages;

namespace Earshot.Host.Commands;

internal static class CertificatesCommand
{
    private const int MostDays = 36_500;

    public static Command Create(Session session)
    {
        var folder = new Argument<string>("folder")
        {
            Description = "Where to write them. Every process of the cluster needs a copy.",
        };
        var days = new Option<int>("--days")
        {
            Description = "How long they are valid.",
            HelpName = "N",
            DefaultValueFactory = _ => 365,
        };
        var json = OutputOptions.NewJsonOption();
        var command = new ExampleCommand(
            "certificates",
            "Make the certificates for a cluster's mutual TLS.",
            "earshot certificates certs"
        )
        {
            folder,
            days,
            json,
        };
        command.SetAction(parsed =>
        {
            var root = parsed.GetRequiredValue(folder);
            if (parsed.GetValue(days) is < 1 or > MostDays)
            {
                throw new InputException(
                    "--days",
                    null,
                    $"{parsed.GetValue(days)} cannot be used.",
                    $"Give a whole number from 1 to {MostDays}."
                );
            }

            // Valid since yesterday, for hosts whose clocks are behind.
            var until = DateTimeOffset.UtcNow.AddDays(parsed.GetValue(days));
            var files = Credentials.Issue(DateTimeOffset.UtcNow.AddDays(-1), until);
            Write(root, files);
            var names = files.Select(file => file.Name).ToArray();
            if (parsed.GetValue(json))
            {
                session.Out.WriteLine(
                    JsonSerializer.Serialize(
                        new
                        {
                            Folder = root,
                            Files = names,
                            Expires = $"{until:yyyy-MM-dd}",
                        },
                        ResultJson.Style
                    )
                );
            }
            else
            {
                session.Say(
                    Tone.Plain,
                    "Files in",
                    $"{root}: {Wording.List(names)}, valid until {until:yyyy-MM-dd}. "
                        + $"Copy the folder to each host, keep it secret, and pass it as --tls."
                );
            }

            return ExitCode.Success;
        });
        return command;
    }

    /// <summary>
    /// This bypasses the output folder class, because a key's file must be private from the moment that it is created,
    /// and must never be replaced.
    /// </summary>
    private static void Write(string root, (string Name, string Pem)[] files)
    {
        if (string.IsNullOrWhiteSpace(root) || File.Exists(root))
            throw new InputException(null, null, $"'{root}' cannot be a folder.", "Name a folder, new or old.");
        if (files.Select(file => Path.Combine(root, file.Name)).FirstOrDefault(Path.Exists) is { } taken)
        {
            throw new InputException(
                taken,
                null,
                "This file exists, and a cluster may depend on it.",
                "Choose another folder, or delete the old set."
            );
        }

        NewFiles.Write(root, files.Select(file => (file.Name, Encoding.UTF8.GetBytes($"{file.Pem}\n"))), secret: true);
    }
}
