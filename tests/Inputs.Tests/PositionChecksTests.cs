using Earshot.Inputs.Layouts;
using Earshot.Inputs.Text;

namespace Earshot.Inputs.Tests;

public class PositionChecksTests : FileTests
{
    private const string Town = "id,lat,lon\nquay,53.4012,-2.9941\nmarket,53.4088,-2.9702\npark,53.3815,-2.9368\n";

    [Theory]
    [InlineData("X,Y,name\n-2.9941,53.4012,a\n-2.9702,53.4088,b", null, "id: name, latitude: Y, longitude: X}")]
    [InlineData("a 53.40 -2.99\nb 53.41 -2.97", 5000.0, "id: 1, latitude: 2, longitude: 3}")]
    [InlineData("a 151.2093 -33.8688\nb 151.2153 -33.8568", 50.0, "latitude: 3, longitude: 2}")]
    [InlineData("id,x,y\na,3.3792,6.5244\nb,3.4219,6.4281", 20_000.0, "latitude: y")]
    [InlineData("id,x,y\na,-0.128,51.507\nb,-74.006,40.713\nc,151.209,-33.869", 6e6, "latitude: y")]
    public void Degrees_read_as_metres_get_the_line_to_paste(string text, double? range, string line)
    {
        PositionsFile.Read(new PositionOptions(Folder.Write("p", text)) { Range = range }, Notices);

        AssertNotice(line);
    }

    [Theory]
    [InlineData("id,x,y\na,0.05657,0.05657\nb,-0.05657,0.05657\nc,0,-0.08", 5000)]
    [InlineData("id,x,y\na,2.55657,3.05657\nb,2.44343,3.05657\nc,2.5,2.92", 50)]
    [InlineData("id,x,y\na,2.42,3.1\nb,2.58,3.1", 5000)]
    [InlineData("id,x,y\na,0.31234,0.27182\nb,4.81234,3.14159\nc,2.71828,1.41421", 100_000)]
    [InlineData("id,x,y\na,20.5,31\nb,24,33.5", 100_000)]
    [InlineData("id,x (m),y (m)\na,-2.9941,53.4012\nb,-2.9702,53.4088", 5000)]
    [InlineData(Town + "sydney,-33.87,151.21", 5000)]
    [InlineData(Town + "quay,53.4012,-2.9941\npark,,", 5000)]
    [InlineData("id,lat,lon\na,0,0\nb,0,-10\nc,-6,-10", 5000)]
    public void Honest_layouts_get_no_notice(string text, double range)
    {
        PositionsFile.Read(new PositionOptions(Folder.Write("p", text)) { Range = range }, Notices);

        Assert.Empty(Notices);
    }

    [Theory]
    [InlineData(Town + "depot,-2.9815,53.3967", 4, "swapped: 'depot' (line 5)")]
    [InlineData(Town + "depot,53.3967,2.9815", 4, "sign is wrong: 'depot' (line 5)")]
    [InlineData(Town + "depot,0,-2.9815", 4, "missing coordinate: 'depot' (line 5)")]
    [InlineData("asema,leveysaste,pituusaste\na,60.1,24.9", 1, "positions: {file: positions, id: asema}")]
    [InlineData(Town + "depot,0.0,0.0", 3, "no fix reports: 'depot' (line 5)")]
    [InlineData("id,x,y\na,1,2\nb,-9999,-9999", 1, "lack of a position: 'b'")]
    [InlineData("id,x_cm,y_cm,z\na,100,200,150", 1, "another unit: 'z'")]
    [InlineData("id,station_id,x,y\n1,a,0,0\n2,b,1,1", 2, "id: station_id}")]
    [InlineData("id,lat_deg,lat_min,lon_deg,lon_min\na,53,24,2,59", 1, "'lat_min' was not read")]
    public void A_warning_names_its_node_or_column(string text, int nodes, string notice)
    {
        Assert.Equal(nodes, Positions(text).Ids.Count);
        Assert.Contains(notice, Assert.Single(Notices));
    }

    [Theory]
    [InlineData(Town, true, false)]
    [InlineData("<simconf/>", true, false)]
    [InlineData("src;dst;pdr\n1;2;0,5", false, true)]
    [InlineData(",a,b\na,0,1\nb,1,0", false, true)]
    [InlineData("time,a,b\n1,0.5,1\n2,1,0", false, false)]
    [InlineData("{\"broken", false, false)]
    public void A_file_is_recognised_by_its_content(string text, bool layout, bool links)
    {
        var file = InputFile.Of(Folder.Write("file", text));

        Assert.Equal((layout, links), (PositionsFile.Recognises(file), LinksFile.Recognises(file)));
    }
}
