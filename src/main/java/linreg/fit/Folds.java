package linreg.fit;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import linreg.context.Failure;
import linreg.design.EncodedRow;
import linreg.table.Row;
import linreg.table.Table;
import linreg.text.Words;
import linreg.transform.Holdout;
import org.jspecify.annotations.Nullable;

/** Says which fold a row is in: by a seeded deal, by a column, or all in one. */
record Folds(@Nullable Holdout deal, List<String> names, boolean byColumn) implements Serializable {

  static Folds of(TrainRequest request, Table table, @Nullable Holdout holdout) {
    if (request.folds() == 0) {
      return new Folds(null, List.of(""), request.terms().folds() != null);
    }
    Holdout deal = holdout != null ? holdout : new Holdout(table.inputRows(), 0, request.seed());
    if (request.folds() > deal.rows() - deal.testRows()) {
      throw Failure.data(
          "--cv "
              + request.folds()
              + " needs a row for each fold, and there are "
              + Words.count(deal.rows() - deal.testRows(), "training row")
              + ".");
    }
    return new Folds(
        deal,
        IntStream.rangeClosed(1, request.folds()).mapToObj(Integer::toString).toList(),
        false);
  }

  String of(EncodedRow encoded, Row row) {
    return byColumn
        ? encoded.group(0)
        : names.get(deal == null ? 0 : deal.fold(row.index(), names.size()));
  }

  boolean validates() {
    return byColumn || deal != null;
  }
}
