package linreg.context;

import static java.util.Objects.requireNonNull;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import linreg.text.Words;
import org.jspecify.annotations.Nullable;

/** An expected way for a command to end badly: a message for the user, and the exit status. */
public class Failure extends RuntimeException {
  public static final int DATA = 1;
  public static final int USAGE = 2;
  public static final int UNMET = 3;
  public static final int BUG = 70;
  public static final int INTERRUPTED = 130;

  private static final long serialVersionUID = 1;

  private final int status;

  protected Failure(int status, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.status = status;
  }

  /** A problem with the data, a model or a file. */
  public static Failure data(String message) {
    return new Failure(DATA, message, null);
  }

  public static Failure data(String message, Throwable cause) {
    return new Failure(DATA, message, cause);
  }

  public static Failure usage(String message) {
    return new Failure(USAGE, message, null);
  }

  public static Failure unmet(String message) {
    return new Failure(UNMET, message, null);
  }

  public static Failure interrupted() {
    return new Failure(INTERRUPTED, "interrupted", null);
  }

  /** The reader of stdout has gone, which ends a command quietly. */
  public static Failure closedPipe() {
    return alreadyExplained(0);
  }

  /** Ends a command with this status and no further word. */
  public static Failure alreadyExplained(int status) {
    return new Failure(status, "", null);
  }

  public static Failure reading(String name, IOException cause) {
    return data("cannot read " + name + ": " + reason(cause), cause);
  }

  public static Failure writing(String name, IOException cause) {
    return data("cannot write " + name + ": " + reason(cause), cause);
  }

  public static Failure outOfMemory() {
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    return data(
        "out of memory with a Java heap of "
            + megabytes
            + " MB.\nGive it more, as in LINREG_JAVA_OPTS=-Xmx"
            + Math.max(2, megabytes / 256)
            + "g, or use fewer columns.");
  }

  /** The first line of what a library said, without the names of its exception classes. */
  public static String reason(Throwable cause) {
    if (cause instanceof NoSuchFileException) {
      return "no such file or directory";
    }
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    String message =
        cause instanceof FileSystemException failed ? failed.getReason() : cause.getMessage();
    if (message == null || message.isBlank()) {
      return cause instanceof EOFException ? "it ends too early" : "no reason was given";
    }
    String firstLine = message.strip().lines().findFirst().orElse("");
    return Words.shorten(
        firstLine.replaceAll("\\b(?:[a-z]\\w*\\.)+[\\w$]*(?:Exception|Error)\\b:? ?", ""), 300);
  }

  public int status() {
    return status;
  }

  public String text() {
    return requireNonNull(getMessage());
  }
}
