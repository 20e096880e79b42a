using MessagePack;

namespace Earshot.Cluster.Wire.Commands;

/// <summary>
/// An instruction from the coordinator to a worker, which applies each one once and in order. To add a command, list it
/// here and give it a case in WorkerRegion.TryApply.
/// </summary>
[Union(0, typeof(RunConfig))]
[Union(1, typeof(AddFault))]
[Union(2, typeof(AddNode))]
[Union(3, typeof(AddNeighbour))]
[Union(4, typeof(StartNodes))]
[Union(5, typeof(AddReadings))]
[Union(6, typeof(InstallColumnSensor))]
[Union(7, typeof(InstallRandomSensor))]
[Union(8, typeof(InstallMicrophone))]
[Union(9, typeof(SwitchFault))]
[Union(10, typeof(SetRoutes))]
[Union(11, typeof(SendReport))]
[Union(12, typeof(EndRun))]
[Union(13, typeof(RecordPackets))]
[Union(14, typeof(ReportWords))]
[Union(15, typeof(InstallAudioCheck))]
[Union(16, typeof(InstallTableCheck))]
[Union(17, typeof(InstallRandomCheck))]
[Union(18, typeof(StartQuery))]
[Union(19, typeof(ProceedQuery))]
[Union(20, typeof(ReleaseFrames))]
[Union(21, typeof(StopQuery))]
[Union(22, typeof(SendTaskReports))]
[Union(23, typeof(SilenceNodes))]
internal abstract record Command : IWireRecord
{
    public virtual bool IsValid() => true;
}
