package linreg.design;

import java.util.List;
import linreg.table.Table;
import org.jspecify.annotations.Nullable;

/** A design, and a prepared table that has its columns. */
public record PreparedTable(Table table, Design design) {

  /**
   * What tasks need to turn rows into numbers.
   *
   * @param label null if it is not needed
   * @param groups fold and cluster columns, which may not be missing either
   */
  public Encoder encoder(@Nullable String label, @Nullable String weight, List<String> groups) {
    return new Encoder(table, design, label, weight, groups);
  }
}
