using Earshot.Emulation.Checking;
using Earshot.Emulation.Leaks;
using Earshot.Emulation.Sensors;
using Earshot.Node.Messages;
using Earshot.Node.Setup;
using Earshot.Query;
using Earshot.Radio;

namespace Earshot.Emulation.Running;

/// <summary>Whether a node runs, and if not, whether to wait for it.</summary>
internal enum NodeState
{
    Up,

    /// <summary>A fault of the scenario has stopped it.</summary>
    Crashed,

    /// <summary>Its process is lost, and another may yet take its place.</summary>
    Awaited,

    /// <summary>Its process is lost, and no other came in time.</summary>
    Abandoned,
}

/// <summary>All of a run's nodes, wherever they run. Every callback comes on the run's own thread.</summary>
internal interface INodeHost : IDisposable
{
    /// <summary>The nodes in this process.</summary>
    Region Local { get; }

    /// <summary>Says whenever nodes have changed their state through the loss or the arrival of a process.</summary>
    void Watch(Action onChanged);

    NodeState StateOf(int node);

    /// <param name="retention">
    /// What to keep of each frame, for a host that grades the frames itself and reports them as graded batches.
    /// </param>
    IQuery StartQuery(int node, TaskRequest request, Retention retention, Action<QueryReport> onReport);

    /// <summary>Gives a task's members their readings, and says when they all have them.</summary>
    void Install(TaskId task, int[] roster, Calibration calibration, Action onInstalled);

    /// <summary>Returns once it has taken effect everywhere.</summary>
    void Switch(int fault, bool on);

    /// <summary>Ends the run: no node is heard any more.</summary>
    void Silence();

    /// <summary>Every node's counters, at the end of the run.</summary>
    IEnumerable<(int Node, TaskCounters Counters)> CollectCounters();

    /// <summary>
    /// At the end of a run that is checked for leaks, the words that the honest nodes sent, and whether all of them
    /// were recorded.
    /// </summary>
    (List<SentWords> Sent, bool Complete) CollectWords();
}
