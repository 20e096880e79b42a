using Earshot.Emulation.Deployments;
using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;
using Earshot.Emulation.Sensors;
using Earshot.Node.Formats;
using Earshot.Schemes.Profiles;

namespace Earshot.Emulation.Running;

/// <summary>
/// Measures what privacy costs in airtime and energy, by comparing a run with one of the same network, tasks and faults
/// under the plain profile.
/// </summary>
internal static class PlainBaseline
{
    /// <summary>
    /// The run to compare with. Only the size of a word matters to the radio, so it sums random data of the same size,
    /// which saves computing a beamformer again.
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
