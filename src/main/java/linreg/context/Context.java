package linreg.context;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Everything a command may know about who called it. The one-shot process, the shell, the daemon
 * and the tests each build one, and then run the same code.
 *
 * @param umask the caller's, when that is not this process
 */
public record Context(
    Path directory,
    CallerStreams input,
    OutputStream out,
    OutputStream err,
    Terminal terminal,
    Cancellation cancellation,
    @Nullable Integer umask) {

  /** Opens what only the caller's process can: its stdin ({@code -}) and its descriptors. */
  @FunctionalInterface
  public interface CallerStreams {
    InputStream open(String name) throws IOException;

    static boolean covers(String name) {
      return name.equals("-")
          || name.equals("/dev/stdin")
          || name.startsWith("/dev/fd/")
          || name.startsWith("/proc/self/");
    }
  }

  /** The same caller, about to run another command from {@code place}. */
  public Context next(Path place, CallerStreams streams, Terminal screen) {
    return new Context(place, streams, out, err, screen, new Cancellation(), umask);
  }

  public Context withErr(OutputStream newErr) {
    return new Context(directory, input, out, newErr, terminal, cancellation, umask);
  }

  public void print(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    print(bytes, bytes.length);
  }

  public void print(byte[] bytes, int length) {
    try {
      out.write(bytes, 0, length);
      out.flush();
    } catch (IOException e) {
      boolean closed = Failure.reason(e).toLowerCase(Locale.ROOT).contains("broken pipe");
      throw closed ? Failure.closedPipe() : Failure.writing("stdout", e);
    }
  }
}
