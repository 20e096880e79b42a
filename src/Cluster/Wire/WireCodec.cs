using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using MessagePack;
using MessagePack.Resolvers;

namespace Earshot.Cluster.Wire;

/// <summary>Turns records into MessagePack and back. No type is named on the wire.</summary>
internal static class WireCodec
{
    private const int MaxDepth = 16;

    // Records from other projects, such as a profile's settings, have no MessagePack attributes. They are encoded with
    // the names of their members as keys.
    private static readonly MessagePackSerializerOptions Options = new MessagePackSerializerOptions(
        CompositeResolver.Create(
            [new ByteSliceFormatter(), new FaultFormatter(), new FrameValuesFormatter()],
            [ContractlessStandardResolverAllowPrivate.Instance]
        )
    ).WithSecurity(MessagePackSecurity.UntrustedData.WithMaximumObjectGraphDepth(MaxDepth));

    /// <summary>Generates the code for a type and its parts now, so that the first message does not wait.</summary>
    public static void WarmUp(Type type)
    {
        Options.Resolver.GetFormatterDynamic(type);
        foreach (var union in type.GetCustomAttributes<UnionAttribute>(inherit: false))
            WarmUp(union.SubType);
        foreach (var field in type.GetProperties().Where(property => property.IsDefined(typeof(KeyAttribute))))
            WarmUp(field.PropertyType.GetElementType() ?? field.PropertyType);
    }

    /// <typeparam name="T">
    /// For a record that belongs to a union, this must be the union's type, or the record's tag is left out.
    /// </typeparam>
    public static void Write<T>(IBufferWriter<byte> buffer, T record)
        where T : IWireRecord => MessagePackSerializer.Serialize(buffer, record, Options);

    public static byte[] ToBytes<T>(T record)
        where T : IWireRecord => MessagePackSerializer.Serialize(record, Options);

    /// <summary>Reads records until the bytes end. Returns false, and no records, if any one is malformed.</summary>
    public static bool TryReadAll<T>(ReadOnlyMemory<byte> bytes, [NotNullWhen(true)] out List<T>? records)
        where T : class, IWireRecord
    {
        records = null;
        List<T> read = [];
        var reader = new MessagePackReader(bytes);
        try
        {
            while (!reader.End)
            {
                // Nil and an unknown tag both read as null.
                if (MessagePackSerializer.Deserialize<T?>(ref reader, Options) is not { } record || !record.IsValid())
                    return false;
                read.Add(record);
            }
        }
        catch (MessagePackSerializationException)
        {
            return false;
        }

        records = read;
        return true;
    }
}
