package linreg.transform;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import linreg.stats.RowPermutation;
import linreg.table.Table;

/** A seeded choice of exactly {@code testRows} of a table's rows, by their numbers alone. */
public record Holdout(long rows, long testRows, long seed) implements Serializable {

  public static Holdout of(long rows, BigDecimal fraction, long seed) {
    return new Holdout(
        rows,
        fraction
            .multiply(BigDecimal.valueOf(rows))
            .setScale(0, RoundingMode.HALF_UP)
            .longValueExact(),
        seed);
  }

  public boolean holdsOut(long row) {
    return new RowPermutation(rows, seed).position(row) < testRows;
  }

  /**
   * Deals the rows that are not held out to the folds in turn, so their sizes differ by one at
   * most.
   */
  public int fold(long row, int folds) {
    return (int) ((new RowPermutation(rows, seed).position(row) - testRows) % folds);
  }

  public Table training(Table table) {
    return testRows == 0 ? table : table.rowsNumbered(row -> !holdsOut(row));
  }

  public Table test(Table table) {
    return table.rowsNumbered(this::holdsOut);
  }
}
