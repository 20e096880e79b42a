using Earshot.Radio.Mac;
using Earshot.Radio.Phy;

namespace Earshot.Radio.Link;

/// <summary>What a network needs to share one channel.</summary>
/// <param name="SleepGuard">How long before a frame of readings the radios wake up. Null if they never sleep.</param>
internal sealed record RadioSetup(IMacStandard Standard, Coverage Coverage, TimeSpan? SleepGuard);
