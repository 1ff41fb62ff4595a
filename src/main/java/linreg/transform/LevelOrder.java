package linreg.transform;

import java.util.Comparator;
import linreg.table.Column;
import linreg.table.NumberStyle;
import linreg.text.Words;

/** The order of a column's levels: numbers by value, and text by code point in every locale. */
public final class LevelOrder {
  private LevelOrder() {}

  public static Comparator<String> of(Column column) {
    Comparator<String> byCodePoint = Words::compareByCodePoint;
    return column.kind().isNumeric()
        ? Comparator.comparingDouble(NumberStyle::parsePlain).thenComparing(byCodePoint)
        : byCodePoint;
  }
}
