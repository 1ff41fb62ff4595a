package linreg.absorb;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import linreg.engine.Flow;

/**
 * Drops the rows that are alone in a level, again and again. Their effect would fit them exactly,
 * and they would only flatter the errors.
 */
final class Singletons {
  /** How many rows are left, in all and in each other level. */
  @SuppressWarnings("ArrayRecordComponent")
  record Counts(long rows, long[] byLevel, BitSet dropped) implements Serializable {
    Counts plus(Counts later) {
      Arrays.setAll(byLevel, level -> byLevel[level] + later.byLevel[level]);
      return new Counts(rows + later.rows, byLevel, dropped);
    }
  }

  private Singletons() {}

  /** Each round is one pass. */
  static Counts find(Flow<Piece> pieces, int levels) {
    for (BitSet dropped = new BitSet(); ; ) {
      Counts counts = count(pieces, levels, dropped);
      BitSet more = (BitSet) dropped.clone();
      IntStream.range(0, levels).filter(level -> counts.byLevel[level] == 1).forEach(more::set);
      if (more.equals(dropped)) {
        return counts;
      }
      dropped = more;
    }
  }

  private static Counts count(Flow<Piece> pieces, int levels, BitSet dropped) {
    return pieces.reduce(
        "finding singletons",
        items -> {
          long[] byLevel = new long[levels];
          long rows = 0;
          for (Piece piece = items.next(); piece != null; piece = items.next()) {
            int[] survivors = piece.survivors(dropped);
            rows += survivors.length;
            for (int[] numbers : piece.others()) {
              for (int row : survivors) {
                byLevel[numbers[row]]++;
              }
            }
          }
          return new Counts(rows, byLevel, dropped);
        },
        Counts::plus);
  }
}
