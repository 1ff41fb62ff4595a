package linreg.design;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import linreg.context.Failure;
import linreg.context.Messages;
import linreg.expr.Token;
import linreg.table.CellCounts;
import linreg.table.Column;
import linreg.table.ColumnNames;
import linreg.table.Limits;
import linreg.table.NumberStyle;
import linreg.table.Table;
import linreg.text.Decimals;
import linreg.text.Names;
import linreg.text.Words;
import linreg.transform.LevelOrder;
import org.jspecify.annotations.Nullable;

/** The levels of each category among the rows that the fit will use, baseline first. */
final class LevelScan extends EncodedSink<LevelScan> {
  private static final long serialVersionUID = 1;

  private final List<String> names;
  private final List<Set<String>> found;

  private LevelScan(Encoder encoder, List<String> names) {
    super(encoder);
    this.names = names;
    found = Stream.<Set<String>>generate(HashSet::new).limit(names.size()).toList();
  }

  static Map<String, List<String>> find(
      Table table,
      List<TermAlgebra.Atom> atoms,
      Variables variables,
      List<String> baselines,
      Map<String, CellCounts> counts,
      Messages messages) {
    List<String> categories =
        atoms.stream()
            .filter(TermAlgebra.Atom::categorical)
            .map(atom -> atom.columns().get(0))
            .distinct()
            .toList();
    Map<String, List<String>> levels = new HashMap<>();
    if (!categories.isEmpty()) {
      List<Design.Term> numbers =
          atoms.stream()
              .filter(atom -> !atom.categorical())
              .flatMap(atom -> atom.columns().stream())
              .map(name -> new Design.Term(List.of(Design.Factor.number(name))))
              .toList();
      Encoder encoder =
          new Encoder(
              table,
              new Design(true, numbers, List.of()),
              new Roles(
                  variables.label,
                  variables.weight,
                  Stream.concat(categories.stream(), variables.groups.stream()).toList()));
      LevelScan seen =
          table.scan("finding levels", () -> new LevelScan(encoder, categories)).result();
      for (int i = 0; i < categories.size(); i++) {
        Column column = table.column(table.names().require(categories.get(i)));
        List<String> sorted = new ArrayList<>(seen.found.get(i));
        sorted.sort(LevelOrder.of(column));
        levels.put(column.name(), sorted);
        warn(messages, column, sorted, counts.get(column.name()));
      }
    }
    baselines.forEach(baseline -> moveToFront(table, baseline, levels));
    return levels;
  }

  private static void warn(
      Messages messages, Column column, List<String> levels, @Nullable CellCounts cells) {
    if (levels.size() == 1) {
      messages.warn(
          "column "
              + Words.quote(column.name())
              + " has only the level "
              + Words.quote(levels.get(0))
              + " in the rows used, so it explains nothing.");
    }
    List<String> twins =
        levels.stream()
            .collect(
                Collectors.groupingBy(
                    level -> level.toLowerCase(Locale.ROOT),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values()
            .stream()
            .filter(spellings -> spellings.size() > 1)
            .map(spellings -> spellings.stream().map(Words::quote).collect(joining(" and ")))
            .toList();
    if (!twins.isEmpty()) {
      messages.warn(
          "column "
              + Words.quote(column.name())
              + " has levels that differ only in case, and are kept apart: "
              + Words.some(twins, 3)
              + ". To join them, derive the column anew as lower("
              + Token.quote(column.name())
              + ").");
    }
    if (cells != null && !column.declared()) {
      warnIfMostlyNumbers(messages, column.name(), cells);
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

  private static void moveToFront(Table table, String baseline, Map<String, List<String>> levels) {
    ColumnNames.Assignment assignment = table.names().assignment(baseline);
    Column column = table.column(assignment.column());
    List<String> own = levels.get(column.name());
    if (own == null) {
      throw Failure.data(
          "--baseline: "
              + Words.quote(column.name())
              + " is not a category among the terms. Numbers become one with --categorical.");
    }
    String text = assignment.value().strip();
    double number = column.kind().isNumeric() ? NumberStyle.parsePlain(text) : Double.NaN;
    String level = Double.isNaN(number) ? text : Decimals.exact(number);
    if (!own.remove(level)) {
      throw Failure.data(
          "--baseline: the rows used have no level "
              + Words.quote(text)
              + " in "
              + Words.quote(column.name())
              + "."
              + Names.suggestion(text, own)
              + "\nIts levels are: "
              + Words.some(own)
              + ".");
    }
    own.add(0, level);
  }

  @Override
  protected void acceptEncoded(EncodedBlock block) {
    for (int i = 0; i < names.size(); i++) {
      String[] levels = block.keys(names.get(i));
      for (int row : block.design().rows()) {
        add(i, levels[row]);
      }
    }
  }

  private void add(int category, String level) {
    if (found.get(category).add(level) && found.get(category).size() > Limits.LEVELS) {
      throw Failure.data(
          "column "
              + Words.quote(names.get(category))
              + " has more than the limit of "
              + Words.count(Limits.LEVELS, "level")
              + ". Leave it out, or group its values with --derive.");
    }
  }

  @Override
  protected LevelScan merge(LevelScan later) {
    for (int i = 0; i < names.size(); i++) {
      for (String level : later.found.get(i)) {
        add(i, level);
      }
    }
    return this;
  }
}
