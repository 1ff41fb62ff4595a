package linreg.engine;

import java.util.List;
import java.util.function.Consumer;
import linreg.context.Failure;

/**
 * Runs one command's tasks. Both implementations cut the work and merge its results in the same
 * order, so they give the same digits.
 */
public interface Jobs {

  /** How many tasks run at once. */
  int cores();

  /**
   * Runs a task for each piece, and hands the results over in the order of the pieces. Only a few
   * results for each core ever wait for an earlier one. Of several failures the first in order is
   * thrown, which makes an error name the first bad line of a file.
   *
   * @param activity for the progress bar
   */
  <P, R> void run(String activity, List<P> pieces, Task<P, R> task, Consumer<R> inOrder);

  /** A partition for each piece, with the items that a task makes of it. */
  default <P, T> Flow<T> flow(List<P> pieces, Task<P, Items<T>> task) {
    return LocalFlow.of(this, pieces, task);
  }

  /** Long loops in a task call this now and then: a cancelled job interrupts its threads. */
  static void stopIfCancelled() {
    if (Thread.currentThread().isInterrupted()) {
      throw Failure.interrupted();
    }
  }
}
