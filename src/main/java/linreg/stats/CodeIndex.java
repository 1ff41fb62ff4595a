package linreg.stats;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Numbers 64-bit codes from 0, in the order in which they are first seen, without an object for
 * each.
 */
public final class CodeIndex implements Serializable {
  public static final int ABSENT = -1;
  private static final long serialVersionUID = 1;

  private long[] codes = new long[8];
  private int size;

  /**
   * Open addressing. A slot has one more than a code's number, or 0. It is made again after a
   * journey.
   */
  private transient volatile int @Nullable [] slots;

  public int size() {
    return size;
  }

  public long code(int number) {
    return codes[number];
  }

  public int find(long code) {
    int[] table = slots();
    return table[slotOf(code, table)] - 1;
  }

  /** The code's number, which is {@link #size} before the call if the code is new. */
  public int add(long code) {
    int[] table = slots();
    int slot = slotOf(code, table);
    if (table[slot] > 0) {
      return table[slot] - 1;
    }
    codes = size < codes.length ? codes : Arrays.copyOf(codes, size + size / 2);
    codes[size++] = code;
    table[slot] = size;
    if (2 * size > table.length) {
      slots = null;
    }
    return size - 1;
  }

  /** The numbers of some codes. Rows that are sorted by their code need one search for each run. */
  public int[] addAll(long[] all, int[] places) {
    int[] numbers = new int[places.length];
    for (int i = 0; i < places.length; i++) {
      numbers[i] =
          i > 0 && all[places[i]] == all[places[i - 1]] ? numbers[i - 1] : add(all[places[i]]);
    }
    return numbers;
  }

  public CodeIndex combine(CodeIndex later) {
    for (int i = 0; i < later.size; i++) {
      add(later.codes[i]);
    }
    return this;
  }

  private int slotOf(long code, int[] table) {
    int mask = table.length - 1;
    int slot = (int) (((code ^ (code >>> 32)) * 0x9e3779b97f4a7c15L) >>> 33) & mask;
    while (table[slot] > 0 && codes[table[slot] - 1] != code) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private int[] slots() {
    int[] table = slots;
    if (table == null) {
      table = new int[Math.max(16, 4 * Integer.highestOneBit(size))];
      for (int i = 0; i < size; i++) {
        table[slotOf(codes[i], table)] = i + 1;
      }
      slots = table;
    }
    return table;
  }

  /** Which of so many buckets a code falls in. */
  public static int bucket(long code, int buckets) {
    return (int) (((Hashes.mix(code) >>> 33) * buckets) >>> 31);
  }
}
