using System.CommandLine;
using System.Globalization;
using Earshot.Codes;
using Earshot.Emulation;
using Earshot.Inputs.Text;

namespace Earshot.Host.Options;

/// <summary>The flags with which a user tells the planner what a site needs.</summary>
internal sealed class NeedsOptions
{
    private readonly Option<int?> nodes = new("--nodes")
    {
        Description = "Choose a code that always decodes this many nodes.",
        HelpName = "N",
    };
    private readonly Option<double?> radius = new("--radius")
    {
        Description = "Or as many as stand within this radius.",
        HelpName = "METRES",
    };
    private readonly Option<double?> density = new("--density")
    {
        Description = "Nodes per square metre, to turn a radius into nodes.",
        HelpName = "D",
    };
    private readonly Option<int?> failFrom = new("--fail-from")
    {
        Description = "Decoding must fail from this many nodes. Default: twice the limit plus 8.",
        HelpName = "N",
    };
    private readonly Option<double?> failRadius = new("--fail-radius")
    {
        Description = "Or from this radius.",
        HelpName = "METRES",
    };
    private readonly Option<double?> failProbability = new("--fail-probability")
    {
        Description = "The most chance that a frame still decodes there. Default: 1e-6.",
        HelpName = "P",
    };
    private readonly Option<int?> securityBits = new("--security-bits")
    {
        Description = "The least work, in bits, of the cheapest known attack there. Chooses the shortest such code.",
        HelpName = "BITS",
    };
    private readonly Option<string> range = new("--range")
    {
        Description = "The least and greatest reading. A single number X means -X..X.",
        HelpName = "MIN..MAX",
    };
    private readonly Option<double?> resolution = new("--resolution")
    {
        Description = "The step between readings. Default: 1.",
        HelpName = "STEP",
    };
    private readonly Option<int?> message = new("--message")
    {
        Description = "The fewest symbols that a frame must carry. Default: 1.",
        HelpName = "L",
    };

    public Option[] All =>
        [nodes, radius, density, failFrom, failRadius, failProbability, securityBits, range, resolution, message];

    public CodeNeeds Read(ParseResult parsed)
    {
        var limit = Count(parsed, nodes, radius)
            ?? throw new InputException(
                null,
                null,
                "There is neither a code to rate nor a number of nodes to plan for.",
                "Give a scenario; or --p, --n and --l; or --nodes; or --radius and --density."
            );
        if (parsed.GetValue(density) is not null && (parsed.GetValue(radius) ?? parsed.GetValue(failRadius)) is null)
        {
            throw new InputException(
                density.Name,
                null,
                "A density is of use only with a radius.",
                "Add --radius or --fail-radius, or leave it out."
            );
        }

        var needs = new CodeNeeds
        {
            Nodes = limit,
            FailFrom = Count(parsed, failFrom, failRadius) ?? Planner.DefaultFailFrom(limit),
            SecurityBits = parsed.GetValue(securityBits),
            MinPrime = MinPrime(parsed, limit),
            MinMessage = parsed.GetValue(message) ?? 1,
        };
        return parsed.GetValue(failProbability) is { } chance ? needs with { FailProbability = chance } : needs;
    }

    public static double? Positive(ParseResult parsed, Option<double?> option) =>
        parsed.GetValue(option) switch
        {
            null => null,
            > 0 and < double.PositiveInfinity and var value => value,
            var value => throw new InputException(
                option.Name,
                null,
                $"{value} is not a positive number.",
                "Give a finite number above 0."
            ),
        };

    private int? Count(ParseResult parsed, Option<int?> count, Option<double?> reach) =>
        (parsed.GetValue(count), Positive(parsed, reach)) switch
        {
            (not null, not null) => throw new InputException(
                null,
                null,
                $"{count.Name} and {reach.Name} say the same thing in two ways.",
                "Give one of them."
            ),
            ( < 1, _) => throw new InputException(
                count.Name,
                null,
                "There must be at least one node.",
                "Give a positive number."
            ),
            (var given, null) => given,
            (_, { } metres) => Planner.NodesWithin(
                metres,
                Positive(parsed, density)
                    ?? throw new InputException(
                        reach.Name,
                        null,
                        "A radius needs a density.",
                        "Add --density, in nodes per square metre."
                    )
            ),
        };

    /// <summary>
    /// How many different values a sum can take, which the prime must be able to hold. Each reading is sent as a number
    /// of steps above the bottom of the range, so a sum runs from 0 to the steps in the range times the limit. Gives 0
    /// if there is no range.
    /// </summary>
    private long MinPrime(ParseResult parsed, int limit)
    {
        var step = Positive(parsed, resolution);
        if (parsed.GetValue(range) is not { } text)
        {
            return step is null
                ? 0
                : throw new InputException(
                    resolution.Name,
                    null,
                    "A resolution needs a range.",
                    "Add --range, like -20..50."
                );
        }

        double[] ends =
        [
            .. text.Split("..")
                .Select(end =>
                    double.TryParse(end, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
                        ? value
                        : double.NaN
                ),
        ];
        var span = ends switch
        {
            [var most] => 2 * most,
            [var least, var most] => most - least,
            _ => double.NaN,
        };
        if (!(span > 0 && double.IsFinite(span)))
        {
            throw new InputException(
                range.Name,
                null,
                $"{Wording.Quote(text)} is not a range of readings.",
                "Write the least and then the greatest, like -20..50, or one positive number."
            );
        }

        // The quotient is rounded first. Otherwise a floating-point error just above a whole number would add a step.
        return long.CreateSaturating((Math.Max(1, Math.Ceiling(Math.Round(span / (step ?? 1), 6))) * limit) + 1);
    }
}
