namespace Earshot.TestKit;

/// <summary>Fails a test. Its message gives the cause, the scenario's seed and the last packets.</summary>
public sealed class NetworkAssertionException : Xunit.Sdk.XunitException
{
    internal NetworkAssertionException(string message)
        : base(message) { }
}
