package linreg.engine;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import linreg.context.Failure;

/**
 * Runs one command's tasks. Both implementations cut the work and merge its results in the same
 * order, so they give the same digits.
 */
public interface Jobs {
  /** Something that a shuffle sends to the task that gathers its bucket. */
  record Parcel<V>(int bucket, V content) implements Serializable {}

  /** Items that stay where they were made, in memory or on disk, for further passes. */
  interface Kept<T> extends AutoCloseable {
    /** Runs a task over the items of each piece, and hands the results over in order. */
    <R> void run(String activity, Task<Iterator<T>, R> task, Consumer<R> inOrder);

    @Override
    void close();
  }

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

  /**
   * Regroups data between two rounds of tasks. {@code scatter} makes parcels of each piece. Of the
   * {@code gatherers} tasks that follow, number {@code bucket % gatherers} gets those of a bucket:
   * sorted by bucket, and within one in the order of the pieces and of their making.
   */
  <P, V, R> void shuffle(
      String activity,
      List<P> pieces,
      Task<P, Items<Parcel<V>>> scatter,
      int gatherers,
      Task<Iterator<Parcel<V>>, R> gather,
      Consumer<R> inOrder);

  /**
   * Keeps what a task makes of each piece. The items must be serialisable, and own their arrays.
   */
  <P, T> Kept<T> keep(String activity, List<P> pieces, Task<P, Items<T>> task);

  /** Long loops in a task call this now and then: a cancelled job interrupts its threads. */
  static void stopIfCancelled() {
    if (Thread.currentThread().isInterrupted()) {
      throw Failure.interrupted();
    }
  }
}
