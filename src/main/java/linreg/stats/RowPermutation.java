package linreg.stats;

import java.io.Serializable;

/**
 * A seeded permutation of the row numbers 0 to {@code rows − 1} that needs no memory: a Feistel
 * network over the next power of four, applied again until the result is in range. Splits and folds
 * rest on it, so changing it changes which rows users' scripts hold out.
 */
public record RowPermutation(long rows, long seed) implements Serializable {
  private static final int ROUNDS = 8;

  public long position(long row) {
    int half = Math.max(2, (65 - Long.numberOfLeadingZeros(rows)) / 2);
    long mask = (1L << half) - 1;
    long key = mix(seed);
    long value = row;
    do {
      long left = value >>> half;
      long right = value & mask;
      for (int round = 0; round < ROUNDS; round++) {
        long next = left ^ (mix(key + right * ROUNDS + round) & mask);
        left = right;
        right = next;
      }
      value = left << half | right;
    } while (value >= rows);
    return value;
  }

  /** SplitMix64's step: well-spread bits from any number. */
  public static long mix(long value) {
    long z = (value + 1) * 0x9e3779b97f4a7c15L;
    z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }

  public static long hash(String text) {
    long hash = text.length();
    for (int i = 0; i < text.length(); i++) {
      hash = mix(hash + text.charAt(i));
    }
    return hash;
  }
}
