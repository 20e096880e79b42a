using Earshot.Codes;
using Earshot.Emulation.Layouts;
using Earshot.Emulation.Scenarios;
using Earshot.Emulation.Sensors;
using Earshot.Inputs.Text;
using Earshot.Node.Schemes;
using Earshot.Schemes.Profiles;

namespace Earshot.Emulation.Deployments;

/// <summary>Chooses the code for a scenario that gives none.</summary>
internal static class CodePlanner
{
    /// <summary>What the tasks and the readings require of a code. Null if the scenario gives its own code.</summary>
    public static CodeNeeds? Needs(Scenario scenario, SensorSource source, PlannedTask[] tasks)
    {
        if (scenario.Code is not null)
        {
            return null;
        }

        var limit = scenario.Limit
            ?? tasks.Max(task => task.Spec.Nodes ?? task.Spec.Members?.Count ?? task.Expected.Length);
        if (scenario.FailFrom <= limit)
        {
            throw scenario.Error(
                "fail_from",
                $"fail_from is {scenario.FailFrom}, but {Wording.Count(limit, "node")} must always decode: "
                    + (
                        scenario.Limit is null ? "with no limit given, that is the largest task." : "that is the limit."
                    ),
                $"Raise fail_from above {limit}, or set a lower limit."
            );
        }

        return new CodeNeeds
        {
            Nodes = limit,
            FailFrom = scenario.FailFrom ?? Planner.DefaultFailFrom(limit),
            SecurityBits = scenario.SecurityBits,
            MinPrime = source.MinPrime,
            MinMessage = source.MinMessage,
        };
    }

    public static CodeSpec Choose(Scenario scenario, CodeNeeds needs)
    {
        try
        {
            var choice = Planner.Choose(needs);
            return new CodeSpec
            {
                P = choice.P,
                N = choice.N,
                L = choice.L,
                Lambda = choice.Lambda,
            };
        }
        catch (NoSuchCodeException)
            when (!ProfileSettings.SchemeOf(scenario).Coding.HasParity && needs.MinMessage < ReedSolomonCode.MaxLength)
        {
            // A profile with no parity symbols uses only the prime and the message length of the code, so the shortest
            // code will do.
            var n = needs.MinMessage + 1;
            return new CodeSpec
            {
                P = PrimeField.NextPrime(Math.Max(needs.MinPrime, n + 1)),
                N = n,
                L = needs.MinMessage,
                Lambda = 0,
            };
        }
        catch (NoSuchCodeException error)
        {
            var (key, remedy) = scenario switch
            {
                { SecurityBits: not null } => ("security_bits", "Change fail_from, security_bits or limit."),
                { FailFrom: not null } => ("fail_from", "Raise fail_from, or set a lower limit."),
                _ => (scenario.Limit is null ? "tasks" : "limit", "Set a lower limit, or give a code."),
            };
            throw scenario.Error(key, error.Message, remedy);
        }
    }

    public static ReedSolomonCode Build(Scenario scenario, CodeSpec spec)
    {
        try
        {
            var code = new ReedSolomonCode(spec.P, spec.N, spec.L, spec.Alpha, spec.FirstRoot);
            return spec.Lambda <= spec.N
                ? code
                : throw scenario.Error(
                    "code.lambda",
                    $"A word of {spec.N} symbols cannot have {spec.Lambda} errors.",
                    "Use a lambda of at most n."
                );
        }
        catch (CodeParameterException error)
        {
            throw scenario.Error($"code.{error.Key}", error.Cause, error.Remedy);
        }
    }

    public static IEnumerable<string> Notices(int? securityBits, ICoding coding)
    {
        if (securityBits is not null && !coding.Mixes)
        {
            var cause = coding.HasParity
                ? "its words are not mixed, so most of a sum can be read without decoding"
                : "it has no code";
            yield return $"security_bits protects nothing under this profile: {cause}. "
                + "Use profile: hardened or sealed.";
        }
    }
}
