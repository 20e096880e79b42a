using Earshot.Emulation.Results;
using Earshot.Inputs.Text;

namespace Earshot.Reports.Profiles;

/// <summary>
/// What pages and the terminal call the grades of frames. Where there is no code nothing is decoded, so a frame is
/// called right or wrong in place of decoded or miscorrected. JSON and CSV files always use the grades' own names.
/// </summary>
/// <param name="coded">Whether all the frames to be described were sent under a code.</param>
internal sealed class GradeNames(bool coded)
{
    public static int Count(FrameCounts frames, FrameStatus grade) =>
        grade switch
        {
            FrameStatus.Decoded => frames.Decoded,
            FrameStatus.Undecodable => frames.Undecodable,
            FrameStatus.Miscorrected => frames.Miscorrected,
            FrameStatus.Overflowed => frames.Overflowed,
            FrameStatus.Lost => frames.Lost,
            _ => frames.Withheld,
        };

    public string Of(FrameStatus grade) =>
        grade switch
        {
            FrameStatus.Decoded when !coded => "right",
            FrameStatus.Miscorrected when !coded => "wrong",
            _ => Wording.Name(grade),
        };

    public string Heading(FrameStatus grade) => $"{char.ToUpperInvariant(Of(grade)[0])}{Of(grade)[1..]}";

    /// <summary>For example "22 of 24 decoded, 2 withheld".</summary>
    public string Describe(FrameCounts frames) =>
        $"{frames.Decoded:N0} of {frames.Total:N0} {Of(FrameStatus.Decoded)}"
        + string.Concat(
            from grade in Enum.GetValues<FrameStatus>()
            where grade != FrameStatus.Decoded && Count(frames, grade) > 0
            select $", {Count(frames, grade):N0} {Of(grade)}"
        );
}
