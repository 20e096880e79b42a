using System.Buffers;
using System.Buffers.Binary;
using System.Net.Sockets;
using System.Threading.Channels;
using Akka.Actor;
using Akka.Remote.Transport;
using Google.Protobuf;

namespace Earshot.Cluster.Transport;

/// <summary>Akka's frames on one connection, each after its length. Nothing is read until Akka listens.</summary>
internal sealed class TcpConnection : AssociationHandle
{
    public const int MaxPduBytes = 128_000;

    private const int BufferBytes = 32_768;

    /// <summary>How long the last frames may take to leave. A frozen process never takes them.</summary>
    private static readonly TimeSpan LongestClose = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan LongestUnclaimed = TimeSpan.FromMinutes(1);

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
    /// Reads on until the other end closes too: closing with bytes unread would reset the connection.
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
                while (buffer.WrittenCount < BufferBytes && outgoing.Reader.TryRead(out var frame))
                {
                    BinaryPrimitives.WriteInt32LittleEndian(buffer.GetSpan(sizeof(int)), frame.Length);
                    buffer.Advance(sizeof(int));
                    buffer.Write(frame.Span);
                }

                await stream.WriteAsync(buffer.WrittenMemory);
                buffer.ResetWrittenCount();
            }

            socket.Shutdown(SocketShutdown.Send);
        }
        catch (Exception error) when (IsBroken(error))
        {
            // The reader meets the same end, after whatever had already arrived, and tells Akka.
            outgoing.Writer.TryComplete();
        }
    }

    private async Task ReadAll()
    {
        // Akka never listens to a connection that came just after it gave up on it.
        var listener = await ReadHandlerSource.Task.WaitAsync(LongestUnclaimed);
        try
        {
            var prefix = new byte[sizeof(int)];
            while (await ReadFrame(prefix) is { } frame)
            {
                if (admits(frame))
                    listener.Notify(new InboundPayload(UnsafeByteOperations.UnsafeWrap(frame)));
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
    /// Null at the end. After an impossible length the next frame cannot be found, so that is an end too.
    /// </summary>
    private async ValueTask<byte[]?> ReadFrame(byte[] prefix)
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

            var frame = GC.AllocateUninitializedArray<byte>((int)length);
            await stream.ReadExactlyAsync(frame);
            return frame;
        }
        catch (Exception error) when (IsBroken(error))
        {
            return null;
        }
    }
}
