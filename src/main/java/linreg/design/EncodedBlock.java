package linreg.design;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import linreg.stats.DesignBlock;
import linreg.table.Block;

/**
 * A block of a table as the numbers of a design. Places in the arrays are those of {@code source}.
 *
 * @param keysByColumn the cells of the columns that group rows, such as folds and clusters
 */
public record EncodedBlock(Block source, DesignBlock design, Map<String, String[]> keysByColumn) {
  public String[] keys(String column) {
    return requireNonNull(keysByColumn.get(column));
  }
}
