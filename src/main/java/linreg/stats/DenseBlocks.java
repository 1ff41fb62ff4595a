package linreg.stats;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Sums the products of dense rows in long vector loops.
 *
 * <p>A block holds {@code lanes} rows column by column. Shifted by d columns and multiplied with
 * itself, it gives every product of columns j and j + d in one loop. Narrow designs get many lanes,
 * so the loops are long at any width; several blocks are kept, so that the sums of one shift are
 * still in the cache for the next block.
 */
final class DenseBlocks {
  private static final int LOOP_LENGTH = 1024;
  private static final int BLOCKS = 16;
  private static final int BATCHES_BETWEEN_FOLDS = 256;

  private final LowerTriangle total;
  private final int size;
  private final int lanes;
  private final double[][] blocks;
  private final double[] shifted;
  private final double[][] hi;
  private final double[][] lo;
  private int block;
  private int lane;
  private int batches;

  DenseBlocks(LowerTriangle total) {
    this.total = total;
    size = total.size();
    lanes = Math.max(1, LOOP_LENGTH / size);
    blocks = new double[BLOCKS][size * lanes];
    shifted = new double[size * lanes];
    hi = new double[size][];
    lo = new double[size][];
    for (int shift = 0; shift < size; shift++) {
      hi[shift] = new double[(size - shift) * lanes];
      lo[shift] = new double[(size - shift) * lanes];
    }
  }

  static long bufferBytes(int size) {
    return (long) Double.BYTES * (BLOCKS * Math.max(size, LOOP_LENGTH) + size * LOOP_LENGTH);
  }

  void accept(DesignRow row, double scale) {
    double[] current = blocks[block];
    for (int k = 0; k < row.entries; k++) {
      current[row.indices[k] * lanes + lane] = row.values[k] * scale;
    }
    advance(1);
  }

  /** Takes the rows of a block that has no sparse part, each times its scale. */
  void accept(DesignBlock design, double[] scales) {
    int[] rows = design.rows();
    double[] factors = design.weights() == null ? null : scales;
    for (int from = 0; from < rows.length; ) {
      int count = Math.min(rows.length - from, lanes - lane);
      double[] current = blocks[block];
      System.arraycopy(scales, from, current, lane, count);
      for (DesignBlock.Term term : design.terms()) {
        if (term.indices() == null) {
          copy(term.values(), rows, factors, from, count, term.firstIndex());
        } else {
          scatter(term, rows, scales, from, count);
        }
      }
      copy(design.labels(), rows, factors, from, count, size - 1);
      from += count;
      advance(count);
    }
  }

  private void copy(
      double[] values, int[] rows, double @Nullable [] scales, int from, int count, int column) {
    double[] current = blocks[block];
    int start = column * lanes + lane;
    if (scales != null) {
      for (int i = 0; i < count; i++) {
        current[start + i] = values[rows[from + i]] * scales[from + i];
      }
    } else if (rows[from + count - 1] - rows[from] == count - 1) {
      System.arraycopy(values, rows[from], current, start, count);
    } else {
      for (int i = 0; i < count; i++) {
        current[start + i] = values[rows[from + i]];
      }
    }
  }

  private void scatter(DesignBlock.Term term, int[] rows, double[] scales, int from, int count) {
    for (int i = 0; i < count; i++) {
      int row = rows[from + i];
      if (term.index(row) != DesignBlock.ABSENT) {
        blocks[block][term.index(row) * lanes + lane + i] = term.values()[row] * scales[from + i];
      }
    }
  }

  private void advance(int rows) {
    lane += rows;
    if (lane == lanes) {
      lane = 0;
      if (++block == BLOCKS) {
        multiply(BLOCKS);
        if (++batches % BATCHES_BETWEEN_FOLDS == 0) {
          fold();
        }
      }
    }
  }

  /** Adds all that is pending to the total. */
  void drain() {
    multiply(block + 1);
    fold();
  }

  private void multiply(int filled) {
    for (int shift = 0; shift < size; shift++) {
      int count = (size - shift) * lanes;
      for (int b = 0; b < filled; b++) {
        // C2 does not vectorise a loop that reads one array at two offsets.
        System.arraycopy(blocks[b], shift * lanes, shifted, 0, count);
        DoubleDoubles.addProducts(blocks[b], shifted, hi[shift], lo[shift], count);
      }
    }
    for (int b = 0; b < filled; b++) {
      Arrays.fill(blocks[b], 0);
    }
    block = 0;
    lane = 0;
  }

  private void fold() {
    for (int shift = 0; shift < size; shift++) {
      for (int at = 0; at < hi[shift].length; at++) {
        int column = at / lanes;
        DoubleDoubles.add(
            hi[shift][at],
            lo[shift][at],
            total.hi[column + shift],
            total.lo[column + shift],
            column);
      }
      Arrays.fill(hi[shift], 0);
      Arrays.fill(lo[shift], 0);
    }
  }
}
