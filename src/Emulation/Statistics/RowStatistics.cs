using System.Collections;

namespace Earshot.Emulation.Statistics;

/// <summary>
/// The statistics of one row, by heading and in the order of the file's columns. A town has very many rows, so this
/// keeps only the row's totals, and works the cells out whenever they are read.
/// </summary>
/// <param name="totals">Empty if the query node has none.</param>
internal sealed class RowStatistics(StatisticSet set, ReadOnlyMemory<Int128> totals)
    : IReadOnlyDictionary<string, double?>
{
    public int Count => set.Headings.Length;

    public IEnumerable<string> Keys => set.Headings.AsReadOnly();

    public IEnumerable<double?> Values => set.Finish(totals.Span);

    public double? this[string key] =>
        TryGetValue(key, out var cell) ? cell : throw new KeyNotFoundException($"No statistic is called '{key}'.");

    public bool ContainsKey(string key) => set.Headings.Contains(key);

    public bool TryGetValue(string key, out double? value)
    {
        var index = Array.IndexOf(set.Headings, key);
        value = index < 0 ? null : set.Finish(totals.Span)[index];
        return index >= 0;
    }

    public IEnumerator<KeyValuePair<string, double?>> GetEnumerator() =>
        Keys.Zip(Values, KeyValuePair.Create).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Rows compare by value, so their statistics must too.</summary>
    public override bool Equals(object? obj) =>
        obj is RowStatistics other && Keys.SequenceEqual(other.Keys) && Values.SequenceEqual(other.Values);

    public override int GetHashCode() => Values.Aggregate(0, HashCode.Combine);

    public override string ToString() =>
        string.Join(", ", this.Select(cell => FormattableString.Invariant($"{cell.Key}: {cell.Value}")));
}
