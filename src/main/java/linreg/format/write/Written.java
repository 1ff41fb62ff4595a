package linreg.format.write;

import java.util.List;
import linreg.table.Column;
import linreg.table.Tally;
import org.jspecify.annotations.Nullable;

/**
 * What became of a table.
 *
 * @param preview the first rows, if they were shown on a terminal in place of all
 */
public record Written(long rows, Tally tally, @Nullable Preview preview) {
  /** The first rows of a table. */
  public record Preview(List<Column> columns, List<List<String>> rows) {}
}
