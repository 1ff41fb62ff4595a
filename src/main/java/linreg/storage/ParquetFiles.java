package linreg.storage;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.io.output.CountingOutputStream;
import org.apache.parquet.io.DelegatingPositionOutputStream;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.SeekableInputStream;
import org.jspecify.annotations.Nullable;

/** A location as the Parquet library wants to see it. */
public final class ParquetFiles {
  private static final int BUFFER_BYTES = 1 << 17;

  private ParquetFiles() {}

  public static InputFile input(Location location, long size) {
    return new InputFile() {
      @Override
      public long getLength() {
        return size;
      }

      @Override
      public SeekableInputStream newStream() {
        Seeking in = new Seeking(location);
        return new DelegatingSeekableInputStream(in) {
          @Override
          public long getPos() {
            return in.position;
          }

          @Override
          public void seek(long position) throws IOException {
            in.close();
            in.position = position;
          }
        };
      }

      @Override
      public String toString() {
        return location.name();
      }
    };
  }

  public static OutputFile output(Location location) {
    return new OutputFile() {
      @Override
      public PositionOutputStream create(long blockSizeHint) throws IOException {
        CountingOutputStream out =
            new CountingOutputStream(new BufferedOutputStream(location.create(), BUFFER_BYTES));
        return new DelegatingPositionOutputStream(out) {
          @Override
          public long getPos() {
            return out.getByteCount();
          }
        };
      }

      @Override
      public PositionOutputStream createOrOverwrite(long blockSizeHint) throws IOException {
        return create(blockSizeHint);
      }

      @Override
      public boolean supportsBlockSize() {
        return false;
      }

      @Override
      public long defaultBlockSize() {
        return 0;
      }
    };
  }

  /** Opens the location anew at each position that is asked for. */
  private static final class Seeking extends BulkInputStream {
    private final Location location;
    private @Nullable InputStream in;
    private long position;

    Seeking(Location location) {
      this.location = location;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (in == null) {
        in = new BufferedInputStream(location.read(position), BUFFER_BYTES);
      }
      int count = in.read(into, offset, length);
      position += Math.max(0, count);
      return count;
    }

    @Override
    public void close() throws IOException {
      if (in != null) {
        in.close();
        in = null;
      }
    }
  }
}
