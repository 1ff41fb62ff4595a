package linreg.design;

import java.io.Serializable;
import java.util.List;

/** Columns whose values together put a row in a group: one, or several as in {@code state^year}. */
public record Key(List<String> columns) implements Serializable {
  public String name() {
    return String.join("^", columns);
  }

  public static List<String> columnsOf(List<Key> keys) {
    return keys.stream().flatMap(key -> key.columns.stream()).distinct().toList();
  }
}
