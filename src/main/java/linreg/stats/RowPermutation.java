package linreg.stats;

import java.io.Serializable;

/**
 * A seeded permutation of the row numbers 0 to {@code rows − 1} that needs no memory: a Feistel
 * network over the next power of four, applied again until the result is in range. Splits and folds
 * rest on it, so changing it changes which rows users' scripts hold out.
 */
public record RowPermutation(long rows, long seed) implements Serializable {
  private static final int ROUNDS = 8;

  /** Where each of these rows goes. They take each round together, which makes it a vector loop. */
  public long[] positions(long[] rowNumbers) {
    int half = Math.max(2, (65 - Long.numberOfLeadingZeros(rows)) / 2);
    long mask = (1L << half) - 1;
    long key = Hashes.mix(seed);
    long[] positions = rowNumbers.clone();
    long[] left = new long[positions.length];
    long[] right = new long[positions.length];
    int[] pending = Rows.all(positions.length);
    for (int count = pending.length; count > 0; ) {
      for (int i = 0; i < count; i++) {
        left[i] = positions[pending[i]] >>> half;
        right[i] = positions[pending[i]] & mask;
      }
      for (int round = 0; round < ROUNDS; round += 2) {
        scramble(left, right, key + round, mask, count);
        scramble(right, left, key + round + 1, mask, count);
      }
      int outOfRange = 0;
      for (int i = 0; i < count; i++) {
        long position = left[i] << half | right[i];
        positions[pending[i]] = position;
        pending[outOfRange] = pending[i];
        // 1 if the position is too large, without a branch that would be as good as random.
        outOfRange += (int) ((rows - 1 - position) >>> 63);
      }
      count = outOfRange;
    }
    return positions;
  }

  private static void scramble(long[] half, long[] other, long key, long mask, int count) {
    for (int i = 0; i < count; i++) {
      half[i] ^= Hashes.mix(key + other[i] * ROUNDS) & mask;
    }
  }
}
