namespace Earshot.Emulation.Results;

/// <summary>A task found far fewer nodes than it asked for.</summary>
/// <param name="Possible">How many it could have at any range.</param>
/// <param name="Range">The shortest radio range that gives it that many. Null if the range is not the cause.</param>
internal sealed record Shortfall(int Asked, int Possible, Lazy<double?> Range);
