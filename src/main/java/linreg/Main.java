package linreg;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import linreg.context.Cancellation;
import linreg.context.Context;
import linreg.context.Failure;
import linreg.context.Terminal;
import linreg.daemon.Server;
import linreg.engine.SparkSettings;
import linreg.spark.SparkEngine;
import sun.misc.Signal;
import sun.misc.SignalHandler;

/**
 * The process: the only place that exits, and but for the shell's terminal the only one that knows
 * the real streams.
 */
public final class Main {
  /** How long an interrupted command gets to clean up. */
  private static final int GRACE_MILLIS = 10_000;

  private Main() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    String role = System.getProperty("linreg.role", "");
    Optional<ClassArchive> archive = ClassArchive.madeIn(role);
    LibrarySettings.apply(
        role.equals("daemon")
            || archive.equals(Optional.of(ClassArchive.SPARK))
            || mayShowLog(args));
    Context context =
        new Context(
            Path.of("").toAbsolutePath(),
            name ->
                name.equals("-")
                    ? new FileInputStream(FileDescriptor.in)
                    : Files.newInputStream(Path.of(name)),
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err),
            Terminal.of(System.getenv()),
            new Cancellation(),
            null);
    cancelOnSignals(context.cancellation());
    if (archive.isPresent()) {
      archive.get().rehearse(context);
      System.exit(0);
    }
    if (role.equals("daemon")) {
      ClassArchive.SPARK.makeIfMissing();
      Server.serve(Program.cli(new SparkEngine()), context.cancellation());
      System.exit(0);
    }
    // Libraries print there, and would spoil a result or a message.
    System.setOut(new PrintStream(OutputStream.nullOutputStream()));
    System.setErr(new PrintStream(OutputStream.nullOutputStream()));
    SparkEngine engine = new SparkEngine();
    int status = Program.run(List.of(args), context, engine);
    engine.leave();
    ClassArchive.SMALL.makeIfMissing();
    if (engine.hasStarted()) {
      ClassArchive.SPARK.makeIfMissing();
    }
    // YARN marks an application that exits, even with 0, as failed: its main method must return.
    if (status != 0 || !SparkSettings.isSubmitted()) {
      System.exit(status);
    }
  }

  /**
   * Whether {@code --verbose} is among the arguments, or may still come from a file or in a shell.
   */
  private static boolean mayShowLog(String[] arguments) {
    for (String argument : arguments) {
      if (argument.startsWith("--verbose")
          || argument.startsWith("-v")
          || argument.startsWith("@")
          || argument.equals("shell")) {
        return true;
      }
    }
    return false;
  }

  private static void cancelOnSignals(Cancellation cancellation) {
    SignalHandler handler =
        signal -> {
          try {
            if (!cancellation.isRequested()) {
              new Thread(cancellation::request).start();
              Thread.sleep(GRACE_MILLIS);
            }
          } catch (InterruptedException ignored) {
            // Then the process ends a little sooner.
          }
          Runtime.getRuntime().halt(Failure.INTERRUPTED);
        };
    for (String name : List.of("INT", "TERM", "HUP")) {
      Signal.handle(new Signal(name), handler);
    }
  }
}
