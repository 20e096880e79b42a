using Earshot.Emulation.Scenarios;
using Earshot.Radio.Mac;
using Earshot.Radio.Phy;

namespace Earshot.Radio.Energy;

/// <summary>A radio's supply in volts, and its current in each state in milliamperes.</summary>
internal sealed record PowerDraw(double Volts, double Sending, double Receiving, double Listening, double Asleep)
{
    // From TI's data sheet SWRS041. Sending is at 0 dBm. Asleep is its power-down mode, which keeps the registers.
    private static readonly PowerDraw Cc2420 = new(3.0, 17.4, 18.8, 18.8, 0.02);

    // Espressif's data sheet, for the whole chip: sending at 54 Mbit/s and +16 dBm. Asleep is its standby, since deep
    // sleep would lose the node's place in its tree.
    private static readonly PowerDraw Esp8266 = new(3.3, 145, 60, 60, 0.9);

    public static PowerDraw Of(RadioSpec radio)
    {
        var own = radio.Currents;
        var chip = RadioStandards.ChipOf(radio) switch
        {
            RadioChip.Cc2420 => Cc2420,
            RadioChip.Esp8266 => Esp8266,
            var other => throw new ArgumentException($"There is no chip {other}.", nameof(radio)),
        };
        return new(
            own?.Volts ?? chip.Volts,
            own?.SendMa ?? chip.Sending,
            own?.ReceiveMa ?? chip.Receiving,
            own?.ListenMa ?? own?.ReceiveMa ?? chip.Listening,
            own?.SleepMa ?? chip.Asleep
        );
    }

    public double MilliampereSeconds(RadioTimes times) =>
        (Sending * times.Sending.TotalSeconds)
        + (Receiving * times.Receiving.TotalSeconds)
        + (Listening * times.Listening.TotalSeconds)
        + (Asleep * times.Asleep.TotalSeconds);

    public double Millijoules(RadioTimes times) => Volts * MilliampereSeconds(times);
}
