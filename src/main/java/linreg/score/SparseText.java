package linreg.score;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import linreg.context.Messages;
import linreg.table.Column;
import linreg.table.ComputedCells;
import linreg.table.OverlayBlock;
import linreg.table.SparseColumns;
import linreg.table.SparseRows;
import linreg.table.Table;
import linreg.text.Words;

/** A wide sparse row's features as one LIBSVM text, so that its output need not become dense. */
final class SparseText {
  /** Wider tables are written this way. */
  static final int WIDEST_DENSE = 2001;

  private SparseText() {}

  static Table append(Table table, Messages messages) {
    messages.note(
        "with "
            + Words.count(table.width() - 1L, "feature")
            + ", the output has them in one column, as index:value pairs.");
    int place = table.width();
    SparseColumns features = table.sparseColumns();
    return table.annotating(
        Column.declared("features", Column.Kind.TEXT),
        tally ->
            block -> {
              SparseRows entries = requireNonNull(block.sparseRows());
              return new OverlayBlock(block)
                  .with(
                      place,
                      ComputedCells.ofTexts(
                          block.size(),
                          row ->
                              Arrays.stream(
                                      entries.columns(),
                                      entries.starts()[row],
                                      entries.starts()[row + 1])
                                  .mapToObj(
                                      column ->
                                          features.featureOf(column)
                                              + ":"
                                              + block.column(column).raw(row))
                                  .collect(joining(" "))));
            });
  }
}
