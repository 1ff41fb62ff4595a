package linreg.context;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import linreg.text.Words;

/** What a command says on stderr. A note or warning is said once, however many passes find it. */
public final class Messages {
  private static final int BAR_WIDTH = 24;

  private final OutputStream err;
  private final Terminal terminal;
  private final boolean quiet;
  private final Set<String> notes = new HashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final List<String> held = new ArrayList<>();
  private boolean holdsWarnings;
  private boolean barShowing;

  public Messages(Context context, boolean quiet) {
    this.err = context.err();
    this.terminal = context.terminal();
    this.quiet = quiet;
  }

  public synchronized void note(String text) {
    if (!quiet && notes.add(text)) {
      say("note: ", "2", text);
    }
  }

  public synchronized void warn(String text) {
    if (warnings.add(text)) {
      held.add(text);
    }
    if (!holdsWarnings) {
      releaseWarnings();
    }
  }

  /**
   * Warnings then wait until the command has printed its result, which would push them off the
   * screen.
   */
  public synchronized void holdWarnings() {
    holdsWarnings = true;
  }

  public synchronized void releaseWarnings() {
    held.forEach(text -> say("warning: ", "33", text));
    held.clear();
  }

  public synchronized void error(String text) {
    releaseWarnings();
    say("error: ", "1;31", text);
  }

  public synchronized List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Draws a bar; {@code share} is NaN when the end is not known. */
  public synchronized void progress(String activity, double share, Duration elapsed) {
    if (quiet || !terminal.err()) {
      return;
    }
    int width = Math.min(BAR_WIDTH, terminal.width() - 32);
    int done = (int) Math.round(share * width);
    String bar =
        Double.isNaN(share)
            ? "…"
            : "["
                + "#".repeat(done)
                + "-".repeat(width - done)
                + "] "
                + Math.round(share * 100)
                + "%";
    write("\r" + activity + " " + bar + " " + elapsed.toSeconds() + " s\033[K");
    barShowing = true;
  }

  public synchronized void endProgress() {
    if (barShowing) {
      write("\r\033[K");
      barShowing = false;
    }
  }

  private void say(String prefix, String style, String text) {
    endProgress();
    List<String> lines = new ArrayList<>();
    for (String line : text.split("\n", -1)) {
      String safe = Words.printable(line);
      // Indented lines are excerpts with a caret below, which must keep their shape.
      boolean wraps = terminal.err() && !safe.startsWith(" ");
      lines.addAll(wraps ? Words.wrap(safe, terminal.width() - prefix.length()) : List.of(safe));
    }
    write(
        terminal.styled(terminal.err(), style, prefix)
            + String.join("\n" + " ".repeat(prefix.length()), lines)
            + "\n");
  }

  public synchronized void write(String text) {
    try {
      err.write(text.getBytes(UTF_8));
      err.flush();
    } catch (IOException ignored) {
      // With stderr gone there is nowhere left to complain.
    }
  }
}
