using System.Buffers;
using System.Buffers.Binary;
using System.Net.Sockets;
using System.Threading.Channels;
using Akka.Actor;
using Akka.Remote.Transport;
using Google.Protobuf;

namespace Earshot.Cluster.Transport;

/// <summary>
/// One TCP connection, which carries Akka.Remote's protocol data units (PDUs), each preceded by its length.
/// </summary>
/// <remarks>
/// <see cref="TcpTransport"/> creates it and hands it to Akka. One background loop writes and another reads. Reading
/// does not begin until Akka has registered its listener, so no early PDU is lost.
/// </remarks>
internal sealed class TcpConnection : AssociationHandle
{
    public const int MaxPduBytes = 128_000;

    private const int BufferBytes = 32_768;

    /// <summary>How long closing waits for the last PDUs to be sent. A frozen process would never read them.</summary>
    private static readonly TimeSpan LongestClose = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan ListenerTimeout = TimeSpan.FromMinutes(1);

    private readonly Socket socket;
    private readonly Stream stream;
    private readonly Func<ReadOnlyMemory<byte>, bool> admits;
    private readonly Action onDropped;
    private readonly Channel<ByteString> outgoing = Channel.CreateUnbounded<ByteString>(new() { SingleReader = true });
    private readonly Lazy<Task> closing;

    /// <param name="stream">Owns the socket.</param>
    public TcpConnection(
        Address local,
        Address remote,
        Socket socket,
        Stream stream,
        Func<ReadOnlyMemory<byte>, bool> admits,
        Action onDropped
    )
        : base(local, remote)
    {
        (this.socket, this.stream, this.admits, this.onDropped) = (socket, stream, admits, onDropped);
        ReadHandlerSource = new(TaskCreationOptions.RunContinuationsAsynchronously);
        var (writing, reading) = (WriteAll(), ReadAll());
        closing = new Lazy<Task>(() => CloseAfter(Task.WhenAll(writing, reading)));
        _ = reading.ContinueWith(_ => Close(), TaskScheduler.Default);
    }

    public bool IsClosed => closing is { IsValueCreated: true, Value.IsCompleted: true };

    public override bool Write(ByteString payload) => outgoing.Writer.TryWrite(payload);

    [Obsolete("Akka calls this, though it asks others not to.")]
    public override void Disassociate() => _ = Close();

    public Task Close() => closing.Value;

    private static bool IsBroken(Exception error) =>
        error is IOException or SocketException or ObjectDisposedException or InvalidOperationException;

    /// <summary>
    /// Waits for the other end to close too, because closing with unread bytes would reset the connection.
    /// </summary>
    private async Task CloseAfter(Task drained)
    {
        outgoing.Writer.TryComplete();
        await drained.WaitAsync(LongestClose).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await stream.DisposeAsync();
    }

    private async Task WriteAll()
    {
        var buffer = new ArrayBufferWriter<byte>();
        try
        {
            while (await outgoing.Reader.WaitToReadAsync())
            {
                while (buffer.WrittenCount < BufferBytes && outgoing.Reader.TryRead(out var pdu))
                {
                    BinaryPrimitives.WriteInt32LittleEndian(buffer.GetSpan(sizeof(int)), pdu.Length);
                    buffer.Advance(sizeof(int));
                    buffer.Write(pdu.Span);
                }

                await stream.WriteAsync(buffer.WrittenMemory);
                buffer.ResetWrittenCount();
            }

            socket.Shutdown(SocketShutdown.Send);
        }
        catch (Exception error) when (IsBroken(error))
        {
            // The reading loop will find the connection broken too, once it has read what had arrived. It tells Akka.
            outgoing.Writer.TryComplete();
        }
    }

    private async Task ReadAll()
    {
        // The wait is bounded because Akka never registers a listener if it has just given up on this connection.
        var listener = await ReadHandlerSource.Task.WaitAsync(ListenerTimeout);
        try
        {
            var prefix = new byte[sizeof(int)];
            while (await ReadPdu(prefix) is { } pdu)
            {
                if (admits(pdu))
                    listener.Notify(new InboundPayload(UnsafeByteOperations.UnsafeWrap(pdu)));
                else
                    onDropped();
            }
        }
        finally
        {
            listener.Notify(new Disassociated(DisassociateInfo.Unknown));
        }
    }

    /// <summary>
    /// Returns null when the connection ends. An oversized length also ends it, because the start of the next PDU can
    /// no longer be found.
    /// </summary>
    private async ValueTask<byte[]?> ReadPdu(byte[] prefix)
    {
        try
        {
            if (await stream.ReadAtLeastAsync(prefix, prefix.Length, throwOnEndOfStream: false) < prefix.Length)
                return null;
            var length = BinaryPrimitives.ReadUInt32LittleEndian(prefix);
            if (length > MaxPduBytes)
            {
                onDropped();
                return null;
            }

            var pdu = GC.AllocateUninitializedArray<byte>((int)length);
            await stream.ReadExactlyAsync(pdu);
            return pdu;
        }
        catch (Exception error) when (IsBroken(error))
        {
            return null;
        }
    }
}
