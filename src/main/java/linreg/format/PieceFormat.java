package linreg.format;

import java.io.Closeable;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.zip.GZIPOutputStream;
import linreg.storage.Location;
import linreg.table.Block;

/** How rows become the bytes of one piece of the output. */
public interface PieceFormat extends Serializable {
  /** Takes the rows of one piece. */
  interface Writer extends Closeable {
    void write(Block block) throws IOException;
  }

  Writer open(Location piece, boolean startsFile) throws IOException;

  /** The usual way for text: gzip members may follow one another, so pieces just add up. */
  static OutputStream stream(Location piece, boolean gzip) throws IOException {
    OutputStream out = gzip ? new GZIPOutputStream(piece.create(), 1 << 16) : piece.create();
    return new UnsharedBuffer(out);
  }

  /** BufferedOutputStream takes a lock for every cell. */
  final class UnsharedBuffer extends FilterOutputStream {
    private final byte[] buffer = new byte[1 << 16];
    private int size;

    public UnsharedBuffer(OutputStream out) {
      super(out);
    }

    @Override
    public void write(int b) throws IOException {
      if (size == buffer.length) {
        flush();
      }
      buffer[size++] = (byte) b;
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
      if (length > buffer.length - size) {
        flush();
      }
      if (length > buffer.length) {
        out.write(bytes, from, length);
      } else {
        System.arraycopy(bytes, from, buffer, size, length);
        size += length;
      }
    }

    @Override
    public void flush() throws IOException {
      out.write(buffer, 0, size);
      size = 0;
    }
  }
}
