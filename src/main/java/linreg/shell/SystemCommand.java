package linreg.shell;

import java.io.IOException;
import java.util.concurrent.FutureTask;
import linreg.context.Cancellation;
import linreg.context.Context;
import linreg.context.Failure;

/** Runs what follows {@code !} in the system's shell. */
final class SystemCommand {
  private SystemCommand() {}

  /**
   * Returns its status. On a terminal it gets that terminal; in a script it gets no input, as stdin
   * holds the commands.
   */
  static int run(String command, Context context) {
    ProcessBuilder builder =
        new ProcessBuilder("sh", "-c", command).directory(context.directory().toFile());
    boolean isInteractive = context.terminal().in();
    try {
      Process process = (isInteractive ? builder.inheritIO() : builder).start();
      try (Cancellation.Registration ignored =
          context.cancellation().whenRequested(() -> end(process))) {
        if (!isInteractive) {
          relay(process, context);
        }
        return process.waitFor();
      } finally {
        end(process);
      }
    } catch (IOException e) {
      throw context.cancellation().isRequested()
          ? Failure.interrupted()
          : Failure.data("cannot run sh: " + Failure.reason(e), e);
    } catch (InterruptedException e) {
      throw Failure.interrupted();
    }
  }

  private static void relay(Process process, Context context)
      throws IOException, InterruptedException {
    process.getOutputStream().close();
    Thread errors =
        new Thread(new FutureTask<>(() -> process.getErrorStream().transferTo(context.err())));
    errors.start();
    byte[] buffer = new byte[1 << 13];
    for (int length; (length = process.getInputStream().read(buffer)) >= 0; ) {
      context.print(buffer, length);
    }
    errors.join();
  }

  private static void end(Process process) {
    process.descendants().forEach(ProcessHandle::destroy);
    process.destroy();
  }
}
