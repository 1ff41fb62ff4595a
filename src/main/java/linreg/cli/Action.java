package linreg.cli;

import linreg.context.Context;

/** A command. Picocli fills its fields; a new one is made for every run. */
public interface Action {

  /** Completes what the line leaves out from what the shell remembers. It comes first. */
  default void recall(Memory memory, Context context) {}

  /** Refuses options that do not go together, before any work starts. */
  default void validate(boolean json) {}

  /** Whether the daemon must leave this command to the caller's process. */
  default boolean needsOwnProcess() {
    return false;
  }

  void run(Invocation call);
}
