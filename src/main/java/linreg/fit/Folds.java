package linreg.fit;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import linreg.context.Failure;
import linreg.design.EncodedBlock;
import linreg.design.Plan;
import linreg.stats.DesignBlock;
import linreg.table.Table;
import linreg.text.Words;
import linreg.transform.Holdout;
import org.jspecify.annotations.Nullable;

/** Says which fold a row is in: by a seeded deal, by a column, or all in one. */
record Folds(@Nullable Holdout deal, List<String> names, @Nullable String column)
    implements Serializable {

  static Folds of(TrainRequest request, Table table, @Nullable Holdout holdout) {
    if (request.folds() == 0) {
      return new Folds(null, List.of(""), null);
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
        deal, IntStream.rangeClosed(1, request.folds()).mapToObj(Integer::toString).toList(), null);
  }

  Folds in(Plan plan) {
    return new Folds(deal, names, plan.foldColumn());
  }

  /** The rows of a block by their folds. */
  Map<String, DesignBlock> split(EncodedBlock block) {
    DesignBlock design = block.design();
    if (!validates()) {
      return Map.of("", design);
    }
    Map<String, IntStream.Builder> rows = new HashMap<>();
    for (int row : design.rows()) {
      rows.computeIfAbsent(of(block, row), key -> IntStream.builder()).add(row);
    }
    Map<String, DesignBlock> parts = new HashMap<>();
    rows.forEach((fold, own) -> parts.put(fold, design.withRows(own.build().toArray())));
    return parts;
  }

  String of(EncodedBlock block, int row) {
    return column != null
        ? block.keys(column)[row]
        : names.get(deal == null ? 0 : deal.fold(block.source().rowNumber(row), names.size()));
  }

  boolean validates() {
    return column != null || deal != null;
  }
}
