package linreg.cli;

/** A command. Picocli fills its fields; a new one is made for every run. */
public interface Action {

  /** Refuses options that do not go together, before any work starts. */
  default void validate(boolean json) {}

  /** Whether the daemon must leave this command to the caller's process. */
  default boolean needsOwnProcess() {
    return false;
  }

  void run(Invocation call);
}
