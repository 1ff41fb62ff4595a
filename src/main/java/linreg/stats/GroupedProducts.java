package linreg.stats;

import java.io.Serializable;

/** The {@link CrossProducts} of each of many small groups, without an object for each. */
public final class GroupedProducts implements Serializable {
  private static final long serialVersionUID = 1;

  /** A group has its rows and Σ log w, and then the high and the low part of each sum. */
  private static final int HEAD = 2;

  private final int size;
  private final KeyedSums sums;

  public GroupedProducts(int size) {
    this.size = size;
    sums = new KeyedSums(HEAD + size * (size + 1));
  }

  public long bytes() {
    return (long) Double.BYTES * sums.size() * sums.width();
  }

  /** {@code codes} has the group of each row. */
  public void accept(DesignBlock block, long[] codes) {
    block.forEachRow((row, place) -> accept(row, block.weight(place), sums.place(codes[place])));
  }

  private void accept(DesignRow row, double weight, int start) {
    double[] values = sums.values();
    double scale = weight == 1 ? 1 : Math.sqrt(weight);
    values[start]++;
    values[start + 1] += weight == 1 ? 0 : Math.log(weight);
    for (int a = 0; a < row.entries; a++) {
      int line = start + HEAD + row.indices[a] * (row.indices[a] + 1);
      double x = row.values[a] * scale;
      for (int b = 0; b <= a; b++) {
        double z = row.values[b] * scale;
        add(x * z, DoubleDoubles.productError(x, z, x * z), values, line + 2 * row.indices[b]);
      }
    }
  }

  private static void add(double value, double error, double[] pairs, int at) {
    double sum = pairs[at] + value;
    double rest = DoubleDoubles.sumError(pairs[at], value, sum) + (pairs[at + 1] + error);
    pairs[at] = sum + rest;
    pairs[at + 1] = rest - (pairs[at] - sum);
  }

  public GroupedProducts combine(GroupedProducts later) {
    double[] more = later.sums.values();
    for (int entry = 0; entry < later.sums.size(); entry++) {
      int from = entry * sums.width();
      int start = sums.place(later.sums.code(entry));
      double[] values = sums.values();
      values[start] += more[from];
      values[start + 1] += more[from + 1];
      for (int i = HEAD; i < sums.width(); i += 2) {
        add(more[from + i], more[from + i + 1], values, start + i);
      }
    }
    return this;
  }

  public int groups() {
    return sums.size();
  }

  public long code(int group) {
    return sums.code(group);
  }

  public CrossProducts of(int group) {
    double[] values = sums.values();
    int start = group * sums.width();
    LowerTriangle triangle = new LowerTriangle(size);
    for (int i = 0, at = start + HEAD; i < size; i++) {
      for (int j = 0; j <= i; j++, at += 2) {
        triangle.hi[i][j] = values[at];
        triangle.lo[i][j] = values[at + 1];
      }
    }
    return CrossProducts.of(triangle.hi, triangle.lo, (long) values[start], values[start + 1]);
  }
}
