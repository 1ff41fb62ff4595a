package linreg.format.bytes;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import linreg.storage.BulkInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.input.CloseShieldInputStream;

/** Unpacks every member of a gzip file. The JDK's stream takes a damaged later one for the end. */
final class GzipMembers extends BulkInputStream {
  private static final int BUFFER = 1 << 16;

  private final InputStream packed;
  private InputStream member;

  GzipMembers(InputStream file) throws IOException {
    packed = new BufferedInputStream(file, BUFFER);
    member = nextMember();
  }

  /** It stops just after the member's last byte. */
  private InputStream nextMember() throws IOException {
    return GzipCompressorInputStream.builder()
        .setInputStream(CloseShieldInputStream.wrap(packed))
        .setDecompressConcatenated(false)
        .get();
  }

  @Override
  public int read(byte[] into, int from, int length) throws IOException {
    int count = member.read(into, from, length);
    while (count < 0 && hasMore()) {
      member.close();
      member = nextMember();
      count = member.read(into, from, length);
    }
    return count;
  }

  /** Tapes and some tools pad a file with zeros, or end it with a line feed. */
  private boolean hasMore() throws IOException {
    int next;
    do {
      packed.mark(1);
      next = packed.read();
    } while (next == 0 || next == '\n' || next == '\r');
    packed.reset();
    return next >= 0;
  }

  @Override
  public void close() throws IOException {
    try (packed) {
      member.close();
    }
  }
}
