package linreg.stats;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;

/** The few greatest items of a stream. */
public final class TopK<T extends Serializable> implements Serializable {
  private static final long serialVersionUID = 1;

  /** An order that can travel to a task. Items that compare equal count once. */
  @FunctionalInterface
  public interface Order<T> extends Comparator<T>, Serializable {}

  private final int limit;
  private final TreeSet<T> kept;

  /** Keeps the first {@code limit} items in {@code order}. */
  public TopK(int limit, Order<T> order) {
    this.limit = limit;
    this.kept = new TreeSet<>(order);
  }

  /** Whether the item would be kept for now, so that it is worth completing. */
  public boolean admits(T item) {
    return kept.size() < limit || (limit > 0 && kept.comparator().compare(item, kept.last()) < 0);
  }

  public void accept(T item) {
    if (admits(item)) {
      kept.add(item);
      if (kept.size() > limit) {
        kept.pollLast();
      }
    }
  }

  public TopK<T> combine(TopK<T> other) {
    other.kept.forEach(this::accept);
    return this;
  }

  public List<T> items() {
    return List.copyOf(kept);
  }
}
