namespace Earshot.Acoustics;

/// <summary>
/// Propagation in and between box-shaped rooms, with open air around them. <see cref="SimulatedScene"/> asks it for the
/// impulse response from each source to each microphone.
/// </summary>
/// <remarks>
/// Within one room, <see cref="ImageSources"/> computes the response. Otherwise the route has up to three legs: from
/// the source to an exit point by its room's wall, through the air to an entry point by the listener's wall, and from
/// there to the listener. The legs' responses are convolved, so the end of each leg acts as a new source, and the
/// result is attenuated by the walls' loss in decibels.
/// </remarks>
internal sealed class Building : IPropagation
{
    // How far inside its room an exit or entry point lies, in metres. A point on the wall itself would coincide with
    // its own mirror image, and count twice.
    private const double WallInset = 0.25;
    private const int MostMicrophonesForRt60 = 8;

    private readonly ImageSources[] rooms;
    private readonly FreeField air;

    /// <param name="rooms">
    /// The rooms. They must not overlap, and each must satisfy <see cref="ImageSources.IsComputable"/>.
    /// </param>
    public Building(IEnumerable<Room> rooms, int rate)
    {
        (this.rooms, air) = ([.. rooms.Select(room => new ImageSources(room, rate))], new FreeField(rate));
        if (!this.rooms.All(room => room.IsComputable))
            throw new ArgumentException("A room's responses are too long to compute.", nameof(rooms));
        TailSamples = air.TailSamples + this.rooms.Select(room => room.TailSamples).OrderDescending().Take(2).Sum();
    }

    public int SampleRate => air.SampleRate;

    public int TailSamples { get; }

    /// <summary>
    /// The largest <see cref="ImageSources.Images"/> of any room, which measures the cost of computing a response.
    /// </summary>
    public double MostImages => rooms.Max(room => room.Images);

    public Arrival DirectPath(Point source, Point microphone)
    {
        var (legs, gain) = Route(source, microphone);
        var arrivals = legs.ConvertAll(leg => air.DirectPath(leg.From, leg.To));
        return new Arrival(
            Math.Min(arrivals.Sum(arrival => arrival.Delay), Arrival.LongestDelay),
            arrivals.Aggregate(gain, (product, arrival) => product * arrival.Gain)
        );
    }

    public ImpulseResponse Response(Point source, Point microphone, double gain)
    {
        var (legs, routeGain) = Route(source, microphone);
        return legs.Select((leg, i) => Response(leg, i == 0 ? gain * routeGain : 1)).Aggregate(Convolution.Of);
    }

    /// <summary>
    /// A room's reverberation time in seconds, as the mean T20 of several responses. They run from the talker to
    /// microphones at least a metre away if the room holds both, and otherwise between fixed points in the room.
    /// </summary>
    public double Rt60(int index, Point talker, IEnumerable<Point> microphones)
    {
        var (images, room) = (rooms[index], rooms[index].Room);
        var (source, listeners) = (
            talker,
            microphones
                .Where(at => room.Contains(at) && at.DistanceTo(talker) >= 1)
                .Take(MostMicrophonesForRt60)
                .ToList()
        );
        if (!room.Contains(talker) || listeners.Count == 0)
        {
            (source, listeners) = (
                Part(0.31, 0.43, 0.53),
                [Part(0.83, 0.23, 0.37), Part(0.61, 0.79, 0.41), Part(0.13, 0.87, 0.29)]
            );
        }

        return listeners.Average(at => Decay.T20(images.Response(source, at, 1), SampleRate));

        Point Part(double x, double y, double z) =>
            new(room.Least.X + (x * room.Size.X), room.Least.Y + (y * room.Size.Y), room.Least.Z + (z * room.Size.Z));
    }

    /// <summary>
    /// The walls' loss in decibels between two rooms, where null is the open air. Adjacent rooms share one wall, which
    /// has the larger of their two losses. Otherwise the sound crosses one wall of each room.
    /// </summary>
    private static double WallsDb(Room? from, Room? to) =>
        from is not null && to is not null && from.SharesWallWith(to)
            ? Math.Max(from.WallDb, to.WallDb)
            : (from?.WallDb ?? 0) + (to?.WallDb ?? 0);

    private ImpulseResponse Response(Leg leg, double gain) =>
        leg.Inside?.Response(leg.From, leg.To, gain) ?? air.Response(leg.From, leg.To, gain);

    private (List<Leg> Legs, double Gain) Route(Point source, Point microphone)
    {
        var (from, to) = (RoomAt(source), RoomAt(microphone));
        if (from == to)
            return ([new Leg(from, source, microphone)], 1);

        var entry = to?.Room.Nearest(from?.Room.Nearest(microphone, WallInset) ?? source, WallInset) ?? microphone;
        var exit = from?.Room.Nearest(entry, WallInset) ?? source;
        List<Leg> legs = [new(null, exit, entry)];
        // A wall is modelled as a point, whose 1/r gain would be far too high for a source or listener close to it. So
        // each leg's energy is capped: the wall receives no more than is heard 1 m from the source, and the later legs
        // never amplify what it lets through.
        var gain = Math.Pow(10, -WallsDb(from?.Room, to?.Room) / 20) * legs[0].GainToKeepWithin(1);
        if (from is not null)
        {
            legs.Add(new Leg(from, source, exit));
            gain *= legs[^1].GainToKeepWithin(1 + from.Room.DiffuseEnergy);
        }

        if (to is not null)
        {
            legs.Add(new Leg(to, entry, microphone));
            gain *= legs[^1].GainToKeepWithin(1);
        }

        return (legs, gain);
    }

    private ImageSources? RoomAt(Point at) => Array.Find(rooms, room => room.Room.Contains(at));

    /// <summary>One stretch of a route between rooms.</summary>
    /// <param name="Inside">The room that the leg lies in, or null in the open air.</param>
    private sealed record Leg(ImageSources? Inside, Point From, Point To)
    {
        public double GainToKeepWithin(double energy)
        {
            var distance = Math.Max(From.DistanceTo(To), Arrival.NearestDistance);
            return Math.Sqrt(Math.Min(1, energy / ((1 / (distance * distance)) + (Inside?.Room.DiffuseEnergy ?? 0))));
        }
    }
}
