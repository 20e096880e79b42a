using Earshot.Emulation.Scenarios;

namespace Earshot.Scenarios.Tests;

public sealed class DurationTests
{
    [Theory]
    [InlineData("7d", 168)]
    [InlineData("0.5 d", 12)]
    [InlineData("24h", 24)]
    public void Days_are_read_and_then_written_as_hours(string text, int hours)
    {
        var duration = Durations.Parse(text).Value;
        Assert.Equal((hours, $"{hours}h"), (duration.TotalHours, Durations.Format(duration)));
    }
}
