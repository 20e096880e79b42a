using Earshot.Emulation;
using Earshot.Inputs.Text;

namespace Earshot.Inputs.Times;

/// <summary>A label: a time as the file spells it.</summary>
/// <param name="Number">
/// The text with a decimal point and no thousands separators, or null if it is not a number.
/// </param>
internal readonly record struct TimeLabel(string Text, string? Number, int Origin)
{
    /// <summary>The error for a time that is not written as the others are.</summary>
    public InputException Unlike(TimeLabel usual, SourceLines source) =>
        source.Error(
            Origin,
            $"{Wording.Quote(Text)} is not a time like {Wording.Quote(usual.Text)} "
                + $"on {source.Name(usual.Origin, Origin)}.",
            "Write all times the same way."
        );
}
