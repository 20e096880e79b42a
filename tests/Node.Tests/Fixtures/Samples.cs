using System.Collections.Concurrent;
using Earshot.Codes;
using Earshot.Node.Keys;
using Earshot.Node.Messages;
using Earshot.Node.Rosters;
using static Earshot.Node.Tests.Fixture;

namespace Earshot.Node.Tests;

/// <summary>Words and messages as the nodes of the <see cref="Fixture"/> would send them.</summary>
internal static class Samples
{
    private static readonly ConcurrentDictionary<int, Certificate> Certificates = new();

    public static int[] Codeword(int reading)
    {
        var word = new int[Code.N];
        Code.Encode(Enumerable.Repeat(reading, Code.L).ToArray(), word);
        return word;
    }

    public static PartialSum SumOf(int[] words, params int[] contributors)
    {
        var bytes = new byte[SymbolPacking.ByteCount(words.Length, Code.Field.SymbolBits)];
        SymbolPacking.Pack(words, Code.Field.SymbolBits, bytes);
        return new PartialSum(bytes, new Rope<int>(contributors), 0, false);
    }

    public static int[][] Words(PartialSum sum, int frames)
    {
        var symbols = new int[frames * Code.N];
        Assert.True(SymbolPacking.TryUnpack(sum.Symbols, Code.Field, symbols));
        return [.. symbols.Chunk(Code.N)];
    }

    public static int[] WrongPlaces(int[] word, int[] codeword) =>
        [.. Enumerable.Range(0, word.Length).Where(i => word[i] != codeword[i])];

    public static Certificate CertificateOf(int node) =>
        Certificates.GetOrAdd(node, _ => Authority.Install(1, node, PlaceOf(node)).Certificate);

    public static CertificateReport CertificatesOf(params int[] nodes) =>
        new(new Rope<Certificate>(Array.ConvertAll(nodes, CertificateOf)));

    /// <summary>A roster of query node 0 on the first tree.</summary>
    public static Roster RosterOf(params int[] members) => RosterFrom(0, default, members);

    public static Roster RosterFrom(int query, TaskId task, params int[] members) =>
        Invitations.AddTo(
            new Roster(1, query, Array.ConvertAll(members, CertificateOf)),
            Authority.Install(1, query, PlaceOf(query)),
            task
        );

    public static SubtreeReport ReportOf(params TreeEntry[] entries) => new(new Rope<TreeEntry>(entries), false);
}
