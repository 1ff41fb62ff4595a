package linreg.transform;

import java.util.Comparator;
import linreg.table.Column;
import linreg.table.NumberStyle;

/** The order of a column's levels: numbers by value, and text by code point in every locale. */
public final class LevelOrder {
  private LevelOrder() {}

  public static Comparator<String> of(Column column) {
    Comparator<String> byCodePoint = LevelOrder::compareText;
    return column.kind().isNumeric()
        ? Comparator.comparingDouble(NumberStyle::parsePlain).thenComparing(byCodePoint)
        : byCodePoint;
  }

  public static int compareText(String a, String b) {
    for (int i = 0; i < Math.min(a.length(), b.length()); i++) {
      if (a.charAt(i) != b.charAt(i)) {
        return Integer.compare(a.codePointAt(i), b.codePointAt(i));
      }
    }
    return a.length() - b.length();
  }
}
