namespace Earshot.Radio.Clocks;

/// <summary>Something that the clock can deliver a message to.</summary>
internal interface IRecipient
{
    void Receive(object message);
}

/// <summary>
/// Time for one run. Actors may call it from any thread; actions all run on the thread that called <see cref="Run"/>.
/// </summary>
internal interface IClock : IDisposable
{
    TimeSpan Now { get; }

    /// <summary>The Akka dispatcher that actors under this clock run on.</summary>
    string Dispatcher { get; }

    void Deliver(IRecipient recipient, object message, TimeSpan delay);

    void Schedule(Action action, TimeSpan delay = default);

    /// <summary>Runs until the work is finished or nothing more can happen.</summary>
    void Run(Func<bool> finished, CancellationToken cancellation);
}
