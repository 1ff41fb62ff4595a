package linreg.stats;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** For each code, a fixed number of sums, side by side in one array. */
public final class KeyedSums implements Serializable {
  private static final long serialVersionUID = 1;

  private final CodeIndex index = new CodeIndex();
  private final int width;
  private double[] values;

  public KeyedSums(int width) {
    this.width = width;
    values = new double[width];
  }

  public int size() {
    return index.size();
  }

  public int width() {
    return width;
  }

  public long code(int entry) {
    return index.code(entry);
  }

  /** Where the sums of a code start in {@link #values}, which may be a new array afterwards. */
  public int place(long code) {
    int start = index.add(code) * width;
    if (start + width > values.length) {
      values = Arrays.copyOf(values, Math.toIntExact(start + (long) start / 2 + width));
    }
    return start;
  }

  /** Those of entry i start at i times the width. */
  public double[] values() {
    return values;
  }

  public KeyedSums combine(KeyedSums later) {
    for (int entry = 0; entry < later.size(); entry++) {
      add(later, entry);
    }
    return this;
  }

  /** The entries by the buckets of their codes. */
  public List<KeyedSums> split(int buckets) {
    if (buckets == 1) {
      return List.of(this);
    }
    List<KeyedSums> parts = Stream.generate(() -> new KeyedSums(width)).limit(buckets).toList();
    for (int entry = 0; entry < size(); entry++) {
      parts.get(CodeIndex.bucket(code(entry), buckets)).add(this, entry);
    }
    return parts;
  }

  private void add(KeyedSums other, int entry) {
    int start = place(other.code(entry));
    for (int i = 0; i < width; i++) {
      values[start + i] += other.values[entry * width + i];
    }
  }
}
