using Earshot.Acoustics;
using Earshot.Experiments.Coverage;
using static System.FormattableString;
using static System.Net.WebUtility;

namespace Earshot.Reports.Plans;

/// <summary>Places a floor plan's labels clear of its walls, its marks and each other.</summary>
internal sealed class PlanLabels(PlanCanvas canvas, Room[] rooms)
{
    // The width of one letter. Like all sizes on the drawing, it is in pixels.
    private const double NameLetterWidth = 7.8;
    private const double ScoreLetterWidth = 6;

    private readonly List<PlanArea> taken = [];

    public void KeepClear(double x, double y, double radius) => taken.Add(new PlanArea(x, y, 0, 0).Widened(radius));

    /// <summary>A name goes along its room's north or south wall, over a mark if there is no other space.</summary>
    public void AddName(Room room, string whole)
    {
        var (left, right) = (canvas.X(room.Least.X), canvas.X(room.Most.X));
        var (top, bottom) = (canvas.Y(room.Most.Y), canvas.Y(room.Least.Y));
        var letters = (int)Math.Min(24, (right - left - 10) / NameLetterWidth);
        if (letters < Math.Min(3, whole.Length) || bottom - top < 20)
            return;
        var name = whole.Length <= letters ? whole : $"{string.Concat(whole.EnumerateRunes().Take(letters - 1))}…";
        var inset = 5 + (name.Length * NameLetterWidth / 2);
        (double, double)[] spots =
        [
            .. from y in new[] { top + 12, bottom - 12 }
            from share in new[] { 0, 1, 0.5, 0.25, 0.75 }
            select (left + inset + (share * (right - left - (2 * inset))), y),
        ];
        if (!TryAdd(name, "name", NameLetterWidth, spots, taken))
            TryAdd(name, "name", NameLetterWidth, spots, []);
    }

    /// <summary>A score goes beside its node and in the same room, or is left out.</summary>
    public void AddScore(Point node, string score)
    {
        var (x, y, room) = (canvas.X(node.X), canvas.Y(node.Y), Array.Find(rooms, room => room.Contains(node)));
        (double X, double Y)[] spots =
        [
            (x, y + 13),
            (x, y - 13),
            (x + 19, y),
            (x - 19, y),
            (x + 15, y + 13),
            (x - 15, y - 13),
        ];
        var inRoom = Array.FindAll(spots, spot => room is null || WallsOf(room).Contains(new(spot.X, spot.Y, 0)));
        TryAdd(score, "score", ScoreLetterWidth, inRoom, taken);
    }

    private bool TryAdd(
        string text,
        string kind,
        double letterWidth,
        (double X, double Y)[] spots,
        List<PlanArea> avoid
    )
    {
        var half = text.Length * letterWidth / 2;
        foreach (var (x, y) in spots)
        {
            var box = new PlanArea(x - half, y - 6, 2 * half, 12);
            if (
                box.X < 0
                || box.X + box.Width > PlanCanvas.Width
                || avoid.Exists(box.Overlaps)
                || Array.Exists(rooms, room => CrossesWall(box, room))
            )
            {
                continue;
            }

            canvas.Add(Invariant($"""<text class="{kind}" x="{x:0.#}" y="{y + 4:0.#}">{HtmlEncode(text)}</text>"""));
            avoid.Add(box);
            return true;
        }

        return false;
    }

    private bool CrossesWall(PlanArea box, Room room)
    {
        var walls = WallsOf(room);
        var inner = walls.Widened(-1);
        return box.Overlaps(walls)
            && !(inner.Contains(new(box.X, box.Y, 0)) && inner.Contains(new(box.X + box.Width, box.Y + box.Depth, 0)));
    }

    private PlanArea WallsOf(Room room) => canvas.InPixels(PlanArea.Of(room));
}
