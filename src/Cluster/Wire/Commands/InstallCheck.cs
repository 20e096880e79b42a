using Earshot.Emulation.Sensors;
using Earshot.Emulation.Statistics;
using Earshot.Node.Formats;
using MessagePack;

namespace Earshot.Cluster.Wire.Commands;

/// <summary>How to read and check a task's sums. It goes to the worker that has the query node.</summary>
internal abstract record InstallCheck([property: Key(0)] int Task) : Command
{
    public static InstallCheck Of(int task, Calibration calibration) =>
        calibration.Statistic switch
        {
            BeamSum { Format: SampleFormat format } audio => new InstallAudioCheck(
                task,
                format.Step,
                audio.FullScale,
                format.Muted
            ),
            TableSum { Format: FixedPointFormat format } => new InstallTableCheck(task, format),
            ResidueSum => new InstallRandomCheck(task),
            _ => throw new NotSupportedException($"{calibration.Statistic.GetType().Name} has no wire format."),
        };

    /// <param name="open">Opens the sensor that was installed for a member.</param>
    public abstract Calibration Build(WordCode code, long seed, Func<int, Feed> open);

    public override bool IsValid() => Task >= 0;
}

[MessagePackObject]
internal sealed record InstallAudioCheck(
    int Task,
    [property: Key(1)] double Step,
    [property: Key(2)] double FullScale,
    [property: Key(3)] int[] Muted
) : InstallCheck(Task)
{
    public override Calibration Build(WordCode code, long seed, Func<int, Feed> open) =>
        new(new BeamSum(new SampleFormat(code.Field, code.L, Step) { Muted = Muted }, FullScale), open);

    public override bool IsValid() => base.IsValid() && Muted is not null;
}

[MessagePackObject]
internal sealed record InstallTableCheck(int Task, [property: Key(1)] FixedPointFormat Format) : InstallCheck(Task)
{
    public override Calibration Build(WordCode code, long seed, Func<int, Feed> open) =>
        new(new TableSum(Format), open);

    public override bool IsValid() => base.IsValid() && InstallColumnSensor.IsValid(Format);
}

[MessagePackObject]
internal sealed record InstallRandomCheck(int Task) : InstallCheck(Task)
{
    public override Calibration Build(WordCode code, long seed, Func<int, Feed> open) =>
        RandomSource.Calibrate(seed, new ResidueFormat(code.Field, code.L));
}
