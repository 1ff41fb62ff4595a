package linreg.format;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** BufferedOutputStream takes a lock for every cell. */
public final class UnsharedBuffer extends FilterOutputStream {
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
