namespace Earshot.Emulation;

/// <summary>Sizes past which input is refused at once. Each is well above real use.</summary>
internal static class Limits
{
    public const int Nodes = 5_000_000;
    public const int Links = 100_000_000;
    public const int CodeLength = 65_535;
    public const int Frames = 100_000_000;
}
