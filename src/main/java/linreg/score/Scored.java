package linreg.score;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import linreg.table.Column;
import linreg.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * A table whose first columns are those of the input, and the places of what scoring added.
 *
 * @param prediction followed by the lower and the upper bound, if an interval was wanted
 * @param label -1 unless it was wanted, and likewise {@code weight}
 */
public record Scored(Table table, int prediction, int label, int weight) {

  /** The two kinds of interval. */
  public enum Interval {
    PREDICTION,
    CONFIDENCE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** What is needed beside the prediction. */
  public record Wanted(boolean label, boolean weight, @Nullable Interval interval, double level) {
    public static final Wanted LABEL = new Wanted(true, false, null, 0);
    static final Wanted LABEL_AND_WEIGHT = new Wanted(true, true, null, 0);
  }

  static List<Column> columns(Wanted wanted) {
    return Stream.of("\0prediction", "\0lower", "\0upper")
        .limit(wanted.interval() == null ? 1 : 3)
        .map(name -> Column.declared(name, Column.Kind.NUMBER))
        .toList();
  }
}
