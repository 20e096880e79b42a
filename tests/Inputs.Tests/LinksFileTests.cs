using Earshot.Inputs.Layouts;

namespace Earshot.Inputs.Tests;

public class LinksFileTests : FileTests
{
    [Theory]
    [InlineData("01 b 0.75\nb b 0\nb 01 0\n")]
    [InlineData("Measured in March\n01;b;0,75\nb;01;0\n01;b;0,75")]
    [InlineData("b,c\n01,b,0.75\nb,01,0\nc,b")]
    [InlineData("RSSI,To,From,PRR (%)\n-70,b,01,75\n-99,01,b,0\n")]
    [InlineData("one,other,probability\n01,b,75%\nb,01,0\nb,c,NA")]
    public void Every_spelling_gives_the_same_links(string text) =>
        Assert.Equal([("01", "b", 0.75), ("b", "01", 0)], Links(text));

    [Theory]
    [InlineData("a b 0.5\nb a 75", 2, "not a probability")]
    [InlineData("a b 0.5\nb a 1\na b 0.6", 3, "on line 1")]
    [InlineData("a,b,0.5\n,a,1", 2, "lacks its sender")]
    [InlineData("from,to,loss\na,b,0.5", 1, "probability of delivery")]
    [InlineData("a,b,often\nb,a,0.5", 1, "neither a link nor a header")]
    [InlineData("a b 0.5 0.1", 1, "4 columns")]
    [InlineData("a a 1", null, "no links")]
    public void What_could_be_misread_is_refused(string text, int? line, string message) =>
        Refusal.At(line, message, () => Links(text));

    [Theory]
    [InlineData(",1,2,3\n1,0,0.75,\n2,0.5,0,1\n3,,-,1")]
    [InlineData("Rates in March\ntx (%);3;2;1\n1;NA;75;\n2;100;;50\n3;;;")]
    [InlineData("1 2 3\n1 NA 0.75 NA\n2 0.5 NA 1\n3 NA NA NA")]
    [InlineData("rx/tx,1,2,3\n1,,0.5,\n2,0.75,,\n3,,1,")]
    [InlineData("1,2,3\n0,0.75,\n0.5,0,1\n,,0")]
    [InlineData("""{"1": {"2": 0.75}, "2": {"1": 0.5, "3": 1}}""")]
    [InlineData("1 2 0.75\n2 1 0.5\n2 3 1")]
    public void A_matrix_has_a_row_for_each_sender(string text) =>
        Assert.Equal([("1", "2", 0.75), ("2", "1", 0.5), ("2", "3", 1)], Links(text).Order());

    [Theory]
    [InlineData("2,3\n1,2,0.75\n2,1,0.5\n3,2")]
    [InlineData(",1,2\n1,0,0.75\n2,0.5,0")]
    [InlineData("tx (%),1,2\n1,100,75\n2,50,100")]
    public void Three_columns_are_a_list_or_a_matrix_by_what_they_hold(string text) =>
        Assert.Equal([("1", "2", 0.75), ("2", "1", 0.5)], Links(text));

    [Theory]
    [InlineData("from,to,PRR (%)\na,b,0.95\nb,a,1", 1)]
    [InlineData("tx (%),a,b\na,,0.95\nb,1,", 1)]
    [InlineData("from,to,PRR (%)\na,b,0.95\nb,a,2", 0)]
    [InlineData("from,to,PRR (%)\na,b,0.95%\nb,a,1%", 0)]
    public void Shares_under_a_heading_of_percent_are_doubted(string text, int doubts)
    {
        LinksFile.Read(Folder.Write("links", text), Notices);

        Assert.Equal(doubts, Notices.Count(notice => notice.Contains("none is over 1")));
    }

    [Fact]
    public void A_matrix_header_may_be_in_another_case() =>
        Assert.Equal([("a", "b", 0.75), ("b", "a", 0.5)], Links(",A,B\na,1,0.75\nb,0.5,1"));

    [Theory]
    [InlineData("a,b,1\nb,a,1\nA,c,1\nc,a,1", ": 'a', 'A'.")]
    [InlineData("1,2,1\n2,1,1\n01,3,1\n3,01,1", ": '1', '01'.")]
    public void An_id_that_may_be_misspelt_is_doubted(string text, string doubt) =>
        Assert.Contains(doubt, LinksFile.Read(Folder.Write("links", text), Notices).IdWarning());

    [Fact]
    public void A_matrix_with_no_ids_follows_the_layout()
    {
        var path = Folder.Write("bare", "0 0.5\n0.25 0\n");

        Assert.Equal([("b", "a", 0.5), ("a", "b", 0.25)], LinksFile.Read(path, Notices, ["b", "a"]).Links);
        AssertNotice("names no nodes");
        Refusal.At(null, "2 columns for 3 nodes", () => LinksFile.Read(path, Notices, ["a", "b", "c"]));
    }

    [Fact]
    public void A_k7_trace_gives_each_links_mean()
    {
        var links = Links(
            """
            {"location": "cellar", "channels": [11, 26]}
            datetime,src,dst,channel,mean_rssi,pdr,tx_count
            2024-03-14 10:00:00,0,1,11,-68.0,1.0,100
            2024-03-14 10:00:00,0,2,11,-68.0,0.75,100
            2024-03-14 10:00:00,0,,11,-68.0,0.1,100
            2024-03-14 10:10:00,0,1,26,,0.0,100
            """
        );

        Assert.Equal([("0", "1", 0.5), ("0", "2", 0.75)], links);
        Assert.All([":4: This link has at most half", ":5: This row lacks"], AssertNotice);
    }

    [SharedFact]
    public void The_intel_lab_links_read()
    {
        var links = LinksFile.Read(Folders.Shared("data/intel-lab/connectivity.txt"), Notices).Links;

        Assert.Equal(
            (54 * 54, ("1", "0", 0.7538176770013882), ("1", "2", 0.25790529076045043)),
            (links.Count, links[0], links[1])
        );
        Assert.Contains(":2918: This link has no probability", Assert.Single(Notices));
    }
}
