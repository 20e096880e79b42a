using Earshot.Emulation.Scenarios;

namespace Earshot.Radio.Mac;

/// <summary>
/// The only place that turns the name of a radio standard into its timing, its power and its wording.
/// </summary>
internal static class RadioStandards
{
    public static IMacStandard Of(RadioSpec radio) =>
        radio.Standard switch
        {
            RadioStandard.Ieee802154 => new Ieee802154(),
            RadioStandard.Wifi => new Ieee80211g(),
            _ => throw new ArgumentException($"There is no radio standard {radio.Standard}.", nameof(radio)),
        };

    public static RadioChip ChipOf(RadioSpec radio) => radio.Chip ?? Of(radio).UsualChip;
}
