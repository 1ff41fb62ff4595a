package linreg.stats;

import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** Picks, joins and orders the rows of arrays. */
public final class Rows {
  private Rows() {}

  public static int[] all(int count) {
    int[] rows = new int[count];
    for (int row = 0; row < count; row++) {
      rows[row] = row;
    }
    return rows;
  }

  public static double[] take(double[] values, int[] rows) {
    double[] taken = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      taken[i] = values[rows[i]];
    }
    return taken;
  }

  public static long[] take(long[] values, int[] rows) {
    long[] taken = new long[rows.length];
    for (int i = 0; i < rows.length; i++) {
      taken[i] = values[rows[i]];
    }
    return taken;
  }

  public static int[] take(int[] values, int[] rows) {
    int[] taken = new int[rows.length];
    for (int i = 0; i < rows.length; i++) {
      taken[i] = values[rows[i]];
    }
    return taken;
  }

  /** Arrays of any one type, one after the other. */
  public static <A> A join(List<A> arrays, IntFunction<A> create) {
    A whole = create.apply(arrays.stream().mapToInt(Array::getLength).sum());
    int at = 0;
    for (A array : arrays) {
      System.arraycopy(array, 0, whole, at, Array.getLength(array));
      at += Array.getLength(array);
    }
    return whole;
  }

  /**
   * Rows in the order of a number that each has, and within one number in their own.
   *
   * @param starts where the rows of each number start, and last where all end
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Sorted(int[] rows, int[] starts) {
    public int[] of(int number) {
      return Arrays.copyOfRange(rows, starts[number], starts[number + 1]);
    }
  }

  /** {@code numbers} has one below {@code count} for each of {@code rows}. */
  public static Sorted sort(int[] rows, int[] numbers, int count) {
    int[] starts = new int[count + 1];
    for (int number : numbers) {
      starts[number + 1]++;
    }
    for (int i = 0; i < count; i++) {
      starts[i + 1] += starts[i];
    }
    int[] next = Arrays.copyOf(starts, count);
    int[] sorted = new int[rows.length];
    for (int i = 0; i < rows.length; i++) {
      sorted[next[numbers[i]]++] = rows[i];
    }
    return new Sorted(sorted, starts);
  }
}
