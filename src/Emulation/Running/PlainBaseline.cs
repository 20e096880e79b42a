using Earshot.Emulation.Deployments;
using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;
using Earshot.Emulation.Sensors;
using Earshot.Node.Formats;
using Earshot.Schemes.Profiles;

namespace Earshot.Emulation.Running;

/// <summary>
/// Measures the price of privacy, against the same network, tasks and faults under the plain profile.
/// </summary>
internal static class PlainBaseline
{
    /// <summary>
    /// Only the size of a word matters on the air, so this run sums random data of that size. That spares it a second
    /// beamformer.
    /// </summary>
    public static Deployment Of(Deployment real)
    {
        var plain = real.WithProfile(ProfileCatalog.Cheapest);
        var format = new ResidueFormat(plain.Policy.Code.Field, plain.Policy.Code.L);
        var random = new SensorSpec { Random = new() { Frames = real.Sensors.Frames } };
        return plain with { Sensors = new RandomSuite(random, RandomSource.Calibrate(real.Seed, format)) };
    }

    public static TaskResult WithPrivacyPrice(TaskResult task, TaskResult plain) =>
        (task.Traffic, plain.Traffic)
            is ({ AirtimeMs: > 0 } paid, { AirtimeMs: > 0 and var air, EnergyMj: > 0 and var mj })
        && task.Frames.Lost < task.Frames.Total
        && plain.Frames.Lost < plain.Frames.Total
            ? task with
            {
                Radio = task.Radio! with
                {
                    Price = new(
                        air,
                        mj,
                        Math.Round(paid.AirtimeMs.Value / air, 3),
                        Math.Round(paid.EnergyMj!.Value / mj, 3)
                    ),
                },
            }
            : task;
}
