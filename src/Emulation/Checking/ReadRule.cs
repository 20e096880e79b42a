namespace Earshot.Emulation.Checking;

/// <summary>
/// The thresholds at which attackers count as having read some nodes' readings or speech. The graders and the audit all
/// use these.
/// </summary>
internal static class ReadRule
{
    /// <summary>What happens in a smaller share of frames than this is put down to luck.</summary>
    public const double LuckyShare = 0.05;

    public const double ExactShare = 0.5;
    public const double ErrorShare = 0.5;
    public const int LeastEstimates = 8;

    /// <param name="shareRight">The share of their answers that are exactly right.</param>
    public static bool IsExactEnough(double shareRight) => shareRight >= ExactShare;

    /// <summary>Whether estimates have at most half the squared error of a guess made without the attack.</summary>
    public static bool IsCloseEnough(long estimates, double squaredError, double blindSquaredError) =>
        estimates >= LeastEstimates && squaredError < ErrorShare * blindSquaredError;
}
