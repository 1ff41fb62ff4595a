package linreg.daemon;

import java.io.IOException;
import linreg.cli.Cli;
import linreg.context.Cancellation;
import linreg.context.Failure;
import linreg.context.Messages;

/** The caller's process while no daemon runs. The first command that needs Spark starts one. */
public final class DaemonOnDemand implements Cli.Venue {
  private final Cancellation cancellation;
  private Runnable postponed = () -> {};

  public DaemonOnDemand(Cancellation cancellation) {
    this.cancellation = cancellation;
  }

  @Override
  public boolean handsOver(boolean repeatable, Messages messages) {
    if (!repeatable) {
      // Two Sparks that start at once would slow each other down.
      postponed = () -> start(messages);
    }
    return repeatable && start(messages);
  }

  /** Starts the daemon that a command needed but could not move to. */
  public void afterCommand() {
    try {
      cancellation.check();
      postponed.run();
    } catch (Failure interrupted) {
      // The command has ended already, with a status of its own.
    }
  }

  private boolean start(Messages messages) {
    try {
      Starter.ensureRunning(Address.find(), cancellation);
    } catch (IOException e) {
      messages.note("running without the daemon: " + Failure.reason(e) + ".");
      return false;
    }
    messages.note(
        "started a daemon that keeps Spark warm for 15 idle minutes. Stop it with linreg daemon"
            + " stop, or switch it off with LINREG_DAEMON=off.");
    return true;
  }
}
