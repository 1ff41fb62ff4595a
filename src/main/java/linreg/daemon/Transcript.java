package linreg.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashSet;
import java.util.Set;

/**
 * Remembers the lines that a command wrote on stderr, so that they are not said again when it
 * starts anew.
 */
public final class Transcript extends FilterOutputStream {
  private final Set<String> said = new HashSet<>();

  public Transcript(OutputStream err) {
    super(err);
  }

  @Override
  public void write(byte[] bytes, int from, int length) throws IOException {
    String text = new String(bytes, from, length, UTF_8);
    // A progress bar has no line end, and is redrawn as often as it must be.
    if (text.endsWith("\n")) {
      said.add(text);
    }
    out.write(bytes, from, length);
  }

  public OutputStream withoutRepeats() {
    return new FilterOutputStream(out) {
      @Override
      public void write(byte[] bytes, int from, int length) throws IOException {
        if (!said.remove(new String(bytes, from, length, UTF_8))) {
          out.write(bytes, from, length);
        }
      }
    };
  }
}
