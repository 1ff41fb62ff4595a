package linreg.storage;

import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import linreg.context.Failure;
import org.apache.commons.io.IOUtils;
import org.apache.hadoop.security.AccessControlException;
import org.jspecify.annotations.Nullable;

/**
 * Tries a remote file system again, as a connection may break and a store may be busy for a moment.
 */
final class Retries {
  private static final int ATTEMPTS = 4;
  private static final int FIRST_PAUSE_MILLIS = 100;

  @FunctionalInterface
  interface Attempt<T> {
    T run() throws IOException;
  }

  /** Opens a file at an offset. */
  @FunctionalInterface
  interface Opener {
    InputStream open(long offset) throws IOException;
  }

  private Retries() {}

  /** For what is safe to do twice. */
  static <T> T of(Attempt<T> attempt) throws IOException {
    for (int number = 1; ; number++) {
      try {
        return attempt.run();
      } catch (FileNotFoundException | EOFException e) {
        throw e;
      } catch (IOException e) {
        boolean isLasting =
            e instanceof AccessDeniedException
                || e instanceof AccessControlException
                || Thread.currentThread().isInterrupted();
        if (isLasting || number == ATTEMPTS) {
          throw new UnreadableLocation(e, number);
        }
        LockSupport.parkNanos(
            TimeUnit.MILLISECONDS.toNanos((long) FIRST_PAUSE_MILLIS << (2 * (number - 1))));
      }
    }
  }

  /** A stream that goes on from where it broke. */
  static InputStream resuming(Opener opener, long offset) throws IOException {
    InputStream first = of(() -> opener.open(offset));
    return new BulkInputStream() {
      private @Nullable InputStream in = first;
      private long position = offset;

      @Override
      public int read(byte[] into, int from, int length) throws IOException {
        int count =
            of(
                () -> {
                  try {
                    in = in != null ? in : opener.open(position);
                    return in.read(into, from, length);
                  } catch (IOException e) {
                    IOUtils.closeQuietly(in);
                    in = null;
                    // Here that is a connection which ended early.
                    throw e instanceof EOFException ? new IOException(Failure.reason(e), e) : e;
                  }
                });
        position += Math.max(0, count);
        return count;
      }

      @Override
      public void close() {
        IOUtils.closeQuietly(in);
      }
    };
  }
}
