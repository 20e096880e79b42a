namespace Earshot.Acoustics;

/// <summary>
/// How long sound lasts in a room: predicted from the room's shape, or measured from an impulse response.
/// </summary>
internal static class Decay
{
    /// <summary>
    /// A response is cut off where the energy of its remaining reflections is this far below that of all its
    /// reflections.
    /// </summary>
    public const double DepthDb = 50;

    // Images along the longest axis arrive together and add up to a flutter echo, which the sum of energies
    // underestimates. So a response also lasts until reflections along that axis have lost this much.
    private const double FlutterDepthDb = 30;
    private const int DirectionsPerAngle = 24;

    /// <summary>
    /// The seconds that a response must last after its direct sound. Sabine's formula is not enough, because sound that
    /// runs along a corridor meets few surfaces and lasts far longer than it predicts. So each direction is given its
    /// own rate of decay.
    /// </summary>
    public static double Seconds(Room room)
    {
        if (1 - room.Absorption is 0 or 1)
            return room.Absorption == 1 ? 0 : double.PositiveInfinity;
        var rates = ReflectionsPerMetre(room.Size);
        var floor = Remaining(0) * Math.Pow(10, -DepthDb / 10);
        var (less, enough) = (0.0, DepthDb / 10 * Math.Log(10) / rates.Min());
        while (enough - less > 0.01 * enough)
        {
            var middle = (less + enough) / 2;
            (less, enough) = Remaining(middle) > floor ? (middle, enough) : (less, middle);
        }

        var longest = Math.Max(room.Size.X, Math.Max(room.Size.Y, room.Size.Z));
        var flutter = longest * Math.Max(2, FlutterDepthDb / (-10 * Math.Log10(1 - room.Absorption)));
        return Math.Max(enough / -Math.Log(1 - room.Absorption), flutter) / Arrival.SpeedOfSound;

        double Remaining(double depth)
        {
            double sum = 0;
            foreach (var rate in rates)
                sum += Math.Exp(-rate * depth) / rate;
            return sum;
        }
    }

    /// <summary>
    /// T20 as in ISO 3382: the seconds for a fall of 60 dB, along the line fitted to Schroeder's backward integral
    /// between −5 and −25 dB. Zero if the response has no such stretch.
    /// </summary>
    public static double T20(ImpulseResponse response, int rate)
    {
        double total = response.Energy,
            remaining = 0,
            count = 0,
            x = 0,
            y = 0,
            xx = 0,
            xy = 0;
        // The kernel is stored latest tap first, which is the order that the backward integral needs.
        foreach (double tap in response.Reverberates ? response.Kernel : [])
        {
            remaining += tap * tap;
            if (10 * Math.Log10(remaining / total) is >= -25 and <= -5 and var level)
                (x, y, xx, xy, count) = (x + count, y + level, xx + (count * count), xy + (count * level), count + 1);
        }

        var slope = ((count * xy) - (x * y)) / ((count * xx) - (x * x));
        return slope > 0 ? 60 / slope / rate : 0;
    }

    /// <summary>
    /// How many surfaces sound meets per metre of travel, for each of many directions spread evenly over an octant.
    /// </summary>
    private static double[] ReflectionsPerMetre(Point size)
    {
        var rates = new double[DirectionsPerAngle * DirectionsPerAngle];
        for (var i = 0; i < rates.Length; i++)
        {
            var up = ((i / DirectionsPerAngle) + 0.5) / DirectionsPerAngle;
            var (sine, cosine) = double.SinCosPi(((i % DirectionsPerAngle) + 0.5) / DirectionsPerAngle / 2);
            rates[i] = (Math.Sqrt(1 - (up * up)) * ((cosine / size.X) + (sine / size.Y))) + (up / size.Z);
        }

        return rates;
    }
}
