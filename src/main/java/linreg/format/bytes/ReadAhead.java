package linreg.format.bytes;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import linreg.context.Failure;
import linreg.storage.BulkInputStream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;

/**
 * Reads a stream on a thread of its own, so that one core unpacks a file while another parses it.
 */
final class ReadAhead extends BulkInputStream {
  private static final int CHUNK_BYTES = 128 << 10;
  private static final int CHUNKS_AHEAD = 16;

  /** Some bytes; none at the end. A failure comes in its turn, after the chunks before it. */
  private record Chunk(ByteBuffer bytes, @Nullable Throwable failure) {}

  private final InputStream source;
  private final BlockingQueue<Chunk> chunks = new ArrayBlockingQueue<>(CHUNKS_AHEAD);
  private final Thread reader = new Thread(this::fill, "linreg-unpack");
  private ByteBuffer current = ByteBuffer.allocate(0);
  private boolean ended;

  private ReadAhead(InputStream source) {
    this.source = source;
  }

  static InputStream of(InputStream source) {
    ReadAhead stream = new ReadAhead(source);
    stream.reader.setDaemon(true);
    stream.reader.start();
    return stream;
  }

  private void fill() {
    try {
      Chunk chunk;
      do {
        chunk = readChunk();
        chunks.put(chunk);
      } while (chunk.bytes.limit() > 0);
    } catch (InterruptedException closed) {
      // Nobody wants the rest.
    }
  }

  private Chunk readChunk() {
    try {
      byte[] bytes = new byte[CHUNK_BYTES];
      int count = source.readNBytes(bytes, 0, bytes.length);
      return new Chunk(ByteBuffer.wrap(bytes, 0, count), null);
    } catch (IOException | RuntimeException | Error failure) {
      return new Chunk(ByteBuffer.allocate(0), failure);
    }
  }

  @Override
  public int read(byte[] into, int from, int length) throws IOException {
    if (!hasMore()) {
      return -1;
    }
    int count = Math.min(length, current.remaining());
    current.get(into, from, count);
    return count;
  }

  private boolean hasMore() throws IOException {
    if (!current.hasRemaining() && !ended) {
      Chunk next = take();
      current = next.bytes;
      ended = !current.hasRemaining();
      if (next.failure != null) {
        throw ExceptionUtils.asRuntimeException(next.failure);
      }
    }
    return current.hasRemaining();
  }

  private Chunk take() {
    try {
      return chunks.take();
    } catch (InterruptedException e) {
      throw Failure.interrupted();
    }
  }

  @Override
  public void close() throws IOException {
    reader.interrupt();
    boolean isCancelled = Thread.interrupted();
    try (source) {
      // An unpacker must not be closed while it works.
      reader.join();
    } catch (InterruptedException e) {
      isCancelled = true;
    } finally {
      if (isCancelled) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
