package linreg;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import linreg.cli.Action;
import linreg.cli.Cli;
import linreg.cli.Commands;
import linreg.cli.complete.CompletionCommand;
import linreg.context.Context;
import linreg.context.Failure;
import linreg.context.Messages;
import linreg.daemon.Address;
import linreg.daemon.Client;
import linreg.daemon.DaemonCommand;
import linreg.daemon.Starter;
import linreg.engine.Engine;
import linreg.shell.ShellCommand;

/** Decides where a command runs: in the daemon if one will take it, and else in this process. */
public final class Program {
  private final List<String> arguments;
  private final Context context;
  private final int umask =
      Integer.parseInt(System.getenv().getOrDefault("LINREG_UMASK", "022"), 8);

  private Program(List<String> arguments, Context context) {
    this.arguments = arguments;
    this.context = context;
  }

  public static Commands commands() {
    return new Commands(
        List.of(
            Map.entry("shell", ShellCommand::new),
            Map.entry("daemon", DaemonCommand::new),
            Map.entry("completion", CompletionCommand::new)));
  }

  public static Cli cli(Engine engine) {
    return new Cli(engine, commands());
  }

  static int run(List<String> arguments, Context context) {
    return new Program(arguments, context).run();
  }

  private int run() {
    int status =
        Starter.isWanted(System.getenv()) && mayLeaveProcess() ? offer() : Client.NOT_TAKEN;
    if (status >= 0) {
      return status;
    }
    Engine engine = new Engine();
    // Only a valid command that needs Spark is worth starting a daemon for.
    int own =
        cli(engine)
            .run(arguments, context, status == Client.ABSENT ? this::startDaemon : Cli.Venue.HERE);
    engine.leave();
    return own;
  }

  /** The daemon would decline these too, but need not see their secrets or use up their streams. */
  private boolean mayLeaveProcess() {
    for (String argument : arguments) {
      boolean streamed =
          argument.startsWith("@") && Context.CallerStreams.covers(argument.substring(1));
      if (streamed
          || argument.startsWith("--conf")
          || argument.startsWith("--master")
          || argument.equals("--no-daemon")
          || argument.contains("://")) {
        return false;
      }
    }
    return !arguments.isEmpty()
        && !arguments.get(0).equals("shell")
        && !arguments.get(0).equals("daemon");
  }

  private int offer() {
    try {
      return Client.run(Address.find(), arguments, context, umask);
    } catch (IOException e) {
      // Starting one will say what is wrong, if the command needs Spark.
      return Client.ABSENT;
    }
  }

  private OptionalInt startDaemon(Action.Needs needs, Messages messages) {
    if (needs != Action.Needs.SPARK) {
      return OptionalInt.empty();
    }
    try {
      Starter.ensureRunning(Address.find(), context.cancellation());
    } catch (IOException e) {
      messages.note("running without the daemon: " + Failure.reason(e) + ".");
      return OptionalInt.empty();
    }
    messages.note(
        "started a daemon that keeps Spark warm for 15 idle minutes. Stop it with linreg daemon"
            + " stop, or switch it off with LINREG_DAEMON=off.");
    int status = offer();
    return status >= 0 ? OptionalInt.of(status) : OptionalInt.empty();
  }
}
