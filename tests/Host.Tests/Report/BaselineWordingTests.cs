using System.Net;
using System.Text.RegularExpressions;

namespace Earshot.Host.Tests.Report;

/// <summary>Under a baseline profile, no command may speak of a code, a limit or privacy that is not there.</summary>
public sealed class BaselineWordingTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("raw", "greenhouse")]
    [InlineData("plain", "speech")]
    [InlineData("raw", "attack")]
    public void An_unprotected_run_has_no_code_no_limit_and_no_private_sum(string profile, string example)
    {
        var (console, page) = Run("run", example, "--set", $"profile={profile}");

        Assert.Matches(@"Code +none: .* There is no limit\.", console);
        Assert.Matches(@"frames +(\d+) of \1 right", console);
        Assert.DoesNotMatch("private|the limit|decod|errors per node", console);
        Assert.Contains("An unprotected sum of", page);
        Assert.DoesNotMatch("(?i)private sum|Wrong symbols|t = 0|Undecodable", page);
        Assert.Equal(profile == "plain", Regex.IsMatch(page, "The paper profile adds the code.*no keys at all"));
    }

    [Fact]
    public void Wrong_frames_in_a_valid_masked_run_come_with_their_cause()
    {
        var (console, page) = Run(
            "run",
            "sealed",
            "--set",
            "profile=masked",
            "--set",
            "sensors={random: {frames: 24}}"
        );

        Assert.Contains("The rosters limit a sum to 9 nodes.", console);
        Assert.Contains("0 of 24 right, 24 wrong", console);
        Assert.All([console, page], text =>
            Assert.Matches("Valid: +every check held, but .* 24 frames wrong.*no code", text)
        );
        Assert.Contains("A private sum of", page);
        Assert.Contains("The sealed profile adds the code, which lets the query node notice noise.", page);
    }

    [Fact]
    public void A_coded_run_still_speaks_of_its_code()
    {
        var (console, page) = Run("run", "sealed");

        Assert.Contains("1 error per node. The limit is 9 nodes.", console);
        Assert.Contains("22 of 24 decoded, 2 withheld", console);
        Assert.Contains("Valid: every check held.", console);
        Assert.Contains("The code corrects up to t = 9", page);
        Assert.DoesNotContain("Baseline:", page);
    }

    [Theory]
    [InlineData("raw", true)]
    [InlineData("plain", false)]
    public void The_price_names_the_profile_that_it_is_measured_against(string profile, bool priced)
    {
        var (console, page) = Run(
            "run",
            "greenhouse",
            "--set",
            $"profile={profile}",
            "--set",
            "network.radio={standard: wifi}"
        );

        Assert.Equal(priced, Regex.IsMatch(console, "price .* under the plain profile"));
        Assert.Equal(priced, page.Contains("Price in airtime", StringComparison.Ordinal));
        Assert.Contains("First battery to end", page);
    }

    [Fact]
    public void A_sweep_over_profiles_uses_words_that_fit_them_all()
    {
        var (console, page) = Run("sweep", "sealed", "--vary", "profile=plain,masked,sealed", "--trials", "1");

        Assert.Matches("limit +right", console);
        Assert.Matches("plain +west +9 +none", console);
        Assert.Contains("Frames that are right", page);
        Assert.All([console, page], text => Assert.Matches("every run, but some frames were wrong.*no code", text));
    }

    [Fact]
    public void A_sweep_with_no_code_has_no_limit_and_no_law_of_decoding()
    {
        var (console, page) = Run(
            "sweep",
            "greenhouse",
            "--set",
            "profile=plain",
            "--vary",
            "tasks.0.nodes=3,9",
            "--trials",
            "1"
        );

        Assert.Contains("Every frame was right", console);
        Assert.All([console, page], text => Assert.DoesNotMatch("(?i)decod|exact law|members +limit", text));
    }

    [Fact]
    public void A_chaos_campaign_with_no_code_decodes_nothing()
    {
        var outcome = CommandLine.Run(
            "chaos",
            CommandLine.Example("greenhouse"),
            "--only",
            "plain",
            "--runs",
            "2",
            "--out",
            folder.Root
        );

        Assert.Matches(@"Frames: \d+ of \d+ right", outcome.Out);
        Assert.Contains("Valid: no wrong sum, hang", outcome.Out);
    }

    [Theory]
    [InlineData("raw", 1)]
    [InlineData("masked", 1)]
    [InlineData("paper", 0)]
    public void A_plan_says_once_that_the_profile_uses_no_code(string profile, int times)
    {
        string[] plan = ["plan", CommandLine.Example("greenhouse"), "--set", $"profile={profile}"];

        Assert.All([CommandLine.Run(plan), CommandLine.Run([.. plan, "--json"])], outcome =>
            Assert.Equal(times, Regex.Count(outcome.Out, "profile uses no code"))
        );
    }

    /// <summary>Gives what the command printed, and the text of its page without markup, scripts or style.</summary>
    private (string Console, string Page) Run(string command, string example, params string[] args)
    {
        var outcome = CommandLine.Run([command, CommandLine.Example(example), "--out", folder.Root, .. args]);
        Assert.True(outcome.ExitCode == 0, outcome.Error + outcome.Out);
        var html = File.ReadAllText(folder.PathOf("report.html"));
        return (outcome.Out, WebUtility.HtmlDecode(Regex.Replace(html, @"(?s)<(script|style)\b.*?</\1>|<[^>]*>", " ")));
    }
}
