package linreg.score;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.stream.IntStream;
import linreg.format.libsvm.LibsvmSource;
import linreg.table.Column;
import linreg.table.OverlayCursor;
import linreg.table.Table;
import linreg.text.Words;
import org.jspecify.annotations.Nullable;

/** A wide sparse row's features as one LIBSVM text, so that its output need not become dense. */
final class SparseText {
  /** Wider tables are written this way. */
  static final int WIDEST_DENSE = 2001;

  private SparseText() {}

  static Table append(Table table) {
    table
        .workspace()
        .messages()
        .note(
            "with "
                + Words.count(table.width() - 1L, "feature")
                + ", the output has them in one column, as index:value pairs.");
    int place = table.width();
    int shift = LibsvmSource.featureIndex(table.column(1).name()) - 1;
    return table.annotating(
        Column.declared("features", Column.Kind.TEXT),
        (rows, tally) ->
            new OverlayCursor(rows, place + 1) {
              @Override
              protected void compute() {
                Entries entries = requireNonNull(inner.entries());
                set(
                    place,
                    IntStream.range(0, entries.count())
                        .map(entries::column)
                        .mapToObj(column -> (column + shift) + ":" + inner.raw(column))
                        .collect(joining(" ")));
              }

              @Override
              public @Nullable Entries entries() {
                return inner.entries();
              }
            });
  }
}
