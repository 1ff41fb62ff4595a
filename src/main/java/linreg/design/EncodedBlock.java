package linreg.design;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import linreg.stats.DesignBlock;
import linreg.table.Block;
import linreg.table.Grouping;

/**
 * A block of a table as the numbers of a design. Places in the arrays are those of {@code source}.
 *
 * @param keys the columns that group rows, such as folds and clusters
 */
public record EncodedBlock(Block source, DesignBlock design, Map<String, KeyCells> keys) {
  /** One such column, with the code of each row's value. */
  @SuppressWarnings("ArrayRecordComponent")
  record KeyCells(Grouping grouping, long[] codes) {}

  public long[] codes(Key key) {
    return key.columns().stream().map(this::codes).reduce(Grouping::combine).orElseThrow();
  }

  long[] codes(String column) {
    return requireNonNull(keys.get(column)).codes;
  }

  /** Empty if the cell is missing. */
  public String level(String column, int row) {
    return codes(column)[row] == Grouping.MISSING
        ? ""
        : requireNonNull(keys.get(column)).grouping.name(source, row);
  }
}
