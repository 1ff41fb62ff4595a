package linreg.stats;

/** Called often within a long solve, which it ends by throwing. */
@FunctionalInterface
public interface Checkpoint {
  Checkpoint NONE = () -> {};

  void check();
}
