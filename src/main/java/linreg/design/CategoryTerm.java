package linreg.design;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import linreg.context.Failure;
import linreg.context.Messages;
import linreg.expr.Token;
import linreg.table.CellCounts;
import linreg.table.Column;
import linreg.table.NumberStyle;
import linreg.text.Decimals;
import linreg.text.Names;
import linreg.text.Words;
import linreg.transform.LevelOrder;

/**
 * A column whose values are levels: those of the rows that the fit will use, the baseline first.
 */
record CategoryTerm(String column) implements TermKind {
  @Override
  public List<Design.Factor> learn(TrainingColumns training) {
    Column source = training.column(column);
    List<String> levels = new ArrayList<>(training.levelsOf(column));
    levels.sort(LevelOrder.of(source));
    warnOfLevels(levels, training.messages());
    if (!source.declared()) {
      training
          .cellCounts(column)
          .ifPresent(cells -> warnIfMostlyNumbers(training.messages(), column, cells));
    }
    training.baselinesOf(column).forEach(baseline -> moveToFront(baseline, source, levels));
    return List.of(new Design.Factor(column, levels, true));
  }

  private void warnOfLevels(List<String> levels, Messages messages) {
    if (levels.size() == 1) {
      messages.warn(
          "column "
              + Words.quote(column)
              + " has only the level "
              + Words.quote(levels.get(0))
              + " in the rows used, so it explains nothing.");
    }
    Map<String, List<String>> spellings = new LinkedHashMap<>();
    levels.forEach(
        level ->
            spellings
                .computeIfAbsent(level.toLowerCase(Locale.ROOT), key -> new ArrayList<>())
                .add(Words.quote(level)));
    List<String> twins =
        spellings.values().stream()
            .filter(same -> same.size() > 1)
            .map(same -> String.join(" and ", same))
            .toList();
    if (!twins.isEmpty()) {
      messages.warn(
          "column "
              + Words.quote(column)
              + " has levels that differ only in case, and are kept apart: "
              + Words.some(twins, 3)
              + ". To join them, derive the column anew as lower("
              + Token.quote(column)
              + ").");
    }
  }

  static void warnIfMostlyNumbers(Messages messages, String name, CellCounts cells) {
    if (cells.numbers() * 2 > cells.present(Column.Kind.TEXT)
        && cells.numbers() < cells.present(Column.Kind.NUMBER)) {
      messages.warn(
          "column "
              + Words.quote(name)
              + " is mostly numbers, but counts as text because of "
              + cells.commonestWords().stream().limit(3).map(Words::quote).collect(joining(", "))
              + ". If such words mean a missing value, name them with --na; --numeric "
              + name
              + " shows where they are.");
    }
  }

  private void moveToFront(String baseline, Column source, List<String> levels) {
    double number = source.kind().isNumeric() ? NumberStyle.parsePlain(baseline) : Double.NaN;
    String level = Double.isNaN(number) ? baseline : Decimals.exact(number);
    if (!levels.remove(level)) {
      throw Failure.data(
          "--baseline: the rows used have no level "
              + Words.quote(baseline)
              + " in "
              + Words.quote(column)
              + "."
              + Names.suggestion(baseline, levels)
              + "\nIts levels are: "
              + Words.some(levels)
              + ".");
    }
    levels.add(0, level);
  }
}
