package linreg.stats;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntToLongFunction;

/**
 * All values up to a capacity, and a uniform sample beyond it. Whether a value stays depends on its
 * row number alone, so the sample is the same however the rows are split.
 */
public final class ValueSample implements Serializable {
  private static final long serialVersionUID = 1;

  private final int capacity;
  private double[] values = new double[4];
  private byte[] ranks = new byte[4];
  private int size;

  /** One row in 2 to this power is kept. */
  private int level;

  public ValueSample(int capacity) {
    this.capacity = capacity;
  }

  /** The highest level at which a row is kept. */
  public static int rank(long row) {
    return Long.numberOfLeadingZeros(Hashes.mix(row));
  }

  public static int[] ranks(int count, IntToLongFunction rowNumbers) {
    int[] ranks = new int[count];
    Arrays.setAll(ranks, i -> rank(rowNumbers.applyAsLong(i)));
    return ranks;
  }

  public void accept(double value, int rank) {
    if (rank < level) {
      return;
    }
    if (size == values.length) {
      int grown = Math.min(capacity + 1, size + size / 2 + 4);
      values = Arrays.copyOf(values, grown);
      ranks = Arrays.copyOf(ranks, grown);
    }
    values[size] = value;
    ranks[size++] = (byte) rank;
    while (size > capacity) {
      thin(level + 1);
    }
  }

  private void thin(int newLevel) {
    level = newLevel;
    int kept = 0;
    for (int i = 0; i < size; i++) {
      if (ranks[i] >= level) {
        values[kept] = values[i];
        ranks[kept++] = ranks[i];
      }
    }
    size = kept;
  }

  public ValueSample combine(ValueSample other) {
    thin(Math.max(level, other.level));
    for (int i = 0; i < other.size; i++) {
      accept(other.values[i], other.ranks[i]);
    }
    return this;
  }

  public int size() {
    return size;
  }

  public boolean isComplete() {
    return level == 0;
  }

  /** How many values each kept one stands for. */
  public double weight() {
    return Math.scalb(1.0, level);
  }

  public double[] sorted() {
    double[] sorted = Arrays.copyOf(values, size);
    Arrays.sort(sorted);
    return sorted;
  }
}
