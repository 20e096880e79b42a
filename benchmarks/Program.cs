using Earshot.Benchmarks.Cluster;
using Earshot.Benchmarks.Codec;
using Earshot.Benchmarks.Hardening;
using Earshot.Benchmarks.Network;
using Earshot.Benchmarks.Radio;
using Earshot.Benchmarks.Rooms;
using Earshot.Benchmarks.Sealing;

if (args is [ProcessSuite.BareSystemArgument])
    return ProcessSuite.StartAndStopBareSystem();

var suites = new Dictionary<string, Func<string[], int>>
{
    ["codec"] = CodecSuite.Run,
    ["long-code"] = rest => ScaleSuite.Run(rest, suite => suite.LongCode()),
    ["grids"] = rest => ScaleSuite.Run(rest, suite => suite.Grids()),
    ["scale"] = rest => ScaleSuite.Run(rest, suite => suite.Scale()),
    ["speech"] = rest => ProcessSuite.Run(rest, suite => suite.Speech()),
    ["rooms"] = RoomBenchmark.Run,
    ["tables"] = rest => ProcessSuite.Run(rest, suite => suite.Tables()),
    ["town"] = TownSuite.Run,
    ["startup"] = rest => ProcessSuite.Run(rest, suite => suite.Startup()),
    ["hardening"] = _ => HardeningBenchmark.Run(),
    ["sealing"] = SealingBenchmark.Run,
    ["radio"] = RadioSuite.Run,
    ["cluster"] = ClusterBenchmark.Run,
    ["scale-out"] = ScaleOutBenchmark.Run,
    ["starts"] = rest => JoinBenchmark.Run(rest, (suite, rounds) => suite.Starts(rounds)),
    ["rejoins"] = rest => JoinBenchmark.Run(rest, (suite, rounds) => suite.Rejoins(rounds)),
};

if (args is ["all"])
    return suites.Values.Select(suite => suite([])).Max();
if (args.Length > 0 && suites.TryGetValue(args[0], out var named))
    return named(args[1..]);

Console.Error.WriteLine($"Usage: dotnet run -c Release --project benchmarks -- all|{string.Join('|', suites.Keys)}");
return 2;
