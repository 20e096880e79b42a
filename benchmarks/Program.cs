using Earshot.Benchmarks.Codec;

var suites = new Dictionary<string, Func<string[], int>>
{
    ["codec"] = CodecSuite.Run,
};

if (args.Length > 0 && suites.TryGetValue(args[0], out var suite))
    return suite(args[1..]);

Console.Error.WriteLine($"Usage: dotnet run -c Release --project benchmarks -- {string.Join('|', suites.Keys)}");
return 2;
