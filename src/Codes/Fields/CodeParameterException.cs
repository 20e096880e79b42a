namespace Earshot.Codes;

/// <summary>Thrown when a parameter has a value for which no Reed-Solomon code exists.</summary>
public sealed class CodeParameterException(string key, string cause, string remedy)
    : ArgumentException($"{cause} {remedy}")
{
    /// <summary>The parameter at fault: p, n, l, alpha or lambda.</summary>
    public string Key { get; } = key;

    /// <summary>What is wrong, as a sentence.</summary>
    public string Cause { get; } = cause;

    /// <summary>What to do about it, as a sentence.</summary>
    public string Remedy { get; } = remedy;
}
