using System.Text;
using Earshot.Adversary.Attacks;
using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;
using Earshot.Experiments.Audit;
using Earshot.Reports.Audits;
using Earshot.Reports.Pages;
using Earshot.Reports.Profiles;
using Earshot.Schemes.Profiles;

namespace Earshot.Reports.Tests;

public class AuditWordingTests
{
    private static readonly CodeSpec Code = new()
    {
        P = 257,
        N = 38,
        L = 32,
        Lambda = 1,
    };

    [Fact]
    public void The_answer_counts_what_broke_each_profile_and_what_could_not_be_tested()
    {
        var summary = Summary([.. Rows("split", "BBBSSS"), .. Rows("search", "BBUUUU")]);

        Assert.Equal(
            "Of 2 attacks here, 2 broke raw, 2 plain, 1 paper, 0 hardened, 0 masked and 0 sealed. "
                + "Under each profile, 0 to 1 could not be tested.",
            summary.Answer
        );
        Assert.Equal(["hardened", "1", "0", "1", "0"], summary.Tally.ElementAt(3));
        Assert.EndsWith("0 sealed.", Summary(Rows("split", "BBBSSS")).Answer);
    }

    [Fact]
    public void An_inconclusive_attack_shows_everywhere_and_is_not_counted_as_stopped()
    {
        var audit = Audit([.. Rows("search", "BBIISS").Select(row => row with { Got = "read 5 of 100 frames" })]);
        var summary = new AuditSummary(audit);
        using var page = new MemoryStream();
        AuditReport.Of(audit, "site", new LocalFolders([]), null).Write(page);

        Assert.EndsWith("0 sealed. 2 results were inconclusive.", summary.Answer);
        Assert.Equal(["paper", "0", "0", "0", "1"], summary.Tally.ElementAt(2));
        Assert.Equal("inconclusive", summary.Rows.Single()[3]);
        Assert.Equal(("search under paper and hardened", "The reason."), Assert.Single(summary.Inconclusive));
        Assert.EndsWith("paper stopped none.", CodeFindings.In(audit.Attacks).First().Text);
        Assert.Contains("| *inconclusive*: read 5 of 100 frames |", AuditMarkdown.Of(audit));
        Assert.Contains("<b>inconclusive</b> read 5 of 100 frames", Encoding.UTF8.GetString(page.ToArray()));
        Assert.Contains("\"verdict\": \"inconclusive\"", audit.ToJson());
    }

    [Fact]
    public void A_remedy_does_not_call_a_scenario_safe_while_an_attack_is_inconclusive()
    {
        var remedy = new Remedy([], Profile.Sealed, Code, [], [], [], [], []) { Inconclusive = ["jam"] };
        var advice = new RemedyAdvice(remedy, Profile.Sealed, Code, []);

        Assert.StartsWith("No change", advice.Evidence);
        Assert.Equal((Tone.Note, "Too close to call:", "jam."), Assert.Single(advice.Effects));
    }

    [Fact]
    public void A_remedy_says_how_many_rows_it_costs()
    {
        var remedy = new Remedy(["min_group=5"], Profile.Masked, Code, [], [], [], [], []) { RowsWithheld = 2 };

        Assert.EndsWith(
            "withhold 2 more rows, for fewer readings than min_group.",
            new RemedyAdvice(remedy, Profile.Masked, Code, []).Evidence
        );
    }

    [Fact]
    public void Attacks_that_are_untestable_under_the_same_profiles_are_named_together()
    {
        var summary = Summary([
            .. Rows("split", "BBUUUS"),
            .. Rows("search", "BBUUUS"),
            .. Rows("tail", "BUUUUU"),
            .. Rows("jam", "UUUUUU"),
            .. Rows("drop", "BBBBBU"),
        ]);

        Assert.Equal(
            "split, search under paper, hardened and masked; tail under every profile but raw; jam; drop under sealed",
            Assert.Single(summary.Untestable).Attacks
        );
    }

    [Fact]
    public void A_weak_spot_holds_under_the_profiles_without_rosters() =>
        Assert.Equal(
            "n1 alone can read n2 under raw, plain, paper and hardened, in a task of 3.",
            Summary([], new CutNode("n1", ["n2"], 3)).Remarks.First().Text
        );

    [Fact]
    public void Each_pair_of_profiles_differs_in_the_code() =>
        Assert.Equal([new(Profile.Paper, Profile.Plain), new CodePair(Profile.Sealed, Profile.Masked)], CodePair.All);

    [Fact]
    public void What_the_code_adds_is_followed_by_what_was_measured()
    {
        var jam = Rows("jam", "BBBBBB")
            .Select(row =>
                row with
                {
                    Outcome = row.Outcome with { FramesSpoiled = row.Profile == Profile.Sealed ? 0.05 : 1 },
                }
            );

        var said = CodeFindings.In([.. Rows("search", "BBSSSS"), .. Rows("lattice", "BBUUUU"), .. jam]).ToList();

        Assert.Matches("no keys at all.*paper stopped search.$", said[0].Text);
        Assert.Matches("notice noise.*jam spoiled 100% of frames under masked, and 5% under sealed.$", said[1].Text);
        Assert.All(CodeFindings.In(Rows("jam", "BBBBBB")), remark => Assert.EndsWith("stopped none.", remark.Text));
    }

    [Theory]
    [InlineData("Plain", "Sealed", "The price is 6 parity symbols in each word, where plain has none.")]
    [InlineData("Paper", "Sealed", "on the code [38,32] over p=257.")]
    [InlineData("Masked", "Masked", "mounted again.")]
    public void A_remedy_names_a_code_only_where_one_is_used(string before, string after, string ending)
    {
        var remedy = new Remedy(["min_partners=2"], Enum.Parse<Profile>(after), Code, [], [], [], [], []);

        Assert.EndsWith(ending, new RemedyAdvice(remedy, Enum.Parse<Profile>(before), Code, []).Evidence);
    }

    /// <param name="verdicts">A letter for each profile: the first letter of its verdict.</param>
    private static AuditRow[] Rows(string attack, string verdicts) =>
        [
            .. ProfileCatalog.Names.Zip(verdicts, (profile, letter) =>
                new AuditRow(
                    AttackCatalog.All.Single(known => known.Name == attack),
                    profile,
                    Enum.GetValues<AuditVerdict>().Single(verdict => $"{verdict}"[0] == letter),
                    "The reason.",
                    new Outcome()
                )
            ),
        ];

    private static AuditSummary Summary(AuditRow[] rows, params CutNode[] exposures) => new(Audit(rows, exposures));

    private static AuditResult Audit(AuditRow[] rows, params CutNode[] exposures) =>
        new(1, Verdict.Valid, "task", "n0", Code, 3, 6, 8, 8, 1, rows, exposures, [], []);
}
