package linreg.design;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linreg.context.Messages;
import linreg.table.CellCounts;
import linreg.table.Column;
import linreg.text.Words;
import org.jspecify.annotations.Nullable;

/** Which columns are features when the user names none. */
final class DefaultFeatures {
  private static final int MOST_LEVELS = 100;

  private final Messages messages;
  private final Map<String, CellCounts> counts;
  private final Set<String> askedCategories;

  /** {@code counts} has the cells of each text column, by the time that it is asked about. */
  DefaultFeatures(Messages messages, Map<String, CellCounts> counts, Set<String> askedCategories) {
    this.messages = messages;
    this.counts = counts;
    this.askedCategories = askedCategories;
  }

  boolean accepts(Column column) {
    return objection(column) == null;
  }

  /** Says in one note why these columns are left out. */
  void explain(List<Column> leftOut) {
    Map<String, List<String>> byReason = new LinkedHashMap<>();
    for (Column column : leftOut) {
      byReason
          .computeIfAbsent(requireNonNull(objection(column)), key -> new ArrayList<>())
          .add(column.name());
      CellCounts cells = counts.get(column.name());
      if (cells != null && column.kind() == Column.Kind.TEXT) {
        CategoryTerm.warnIfMostlyNumbers(messages, column.name(), cells);
      }
    }
    if (!byReason.isEmpty()) {
      messages.note(
          "left out "
              + byReason.entrySet().stream()
                  .map(entry -> Words.some(entry.getValue()) + " (" + entry.getKey() + ")")
                  .collect(joining("; "))
              + ". Name a column in --features to use it.");
    }
  }

  private @Nullable String objection(Column column) {
    // The second is what pandas calls an index that it saved without a name.
    if (column.unnamed() || column.name().equals("Unnamed: 0")) {
      return "unnamed";
    }
    if (column.name().matches("__index_level_\\d+__")) {
      return "pandas' index";
    }
    if (column.isCollection()) {
      return "list or map";
    }
    if (column.kind() == Column.Kind.EMPTY || column.kind() == Column.Kind.DATE) {
      return column.kind() == Column.Kind.EMPTY ? "empty" : "date";
    }
    CellCounts cells = counts.get(column.name());
    if (column.kind() != Column.Kind.TEXT
        || cells == null
        || askedCategories.contains(column.name())) {
      return null;
    }
    if (cells.distinct() > MOST_LEVELS) {
      return "text with over " + MOST_LEVELS + " levels";
    }
    return cells.distinct() < cells.present(Column.Kind.TEXT)
        ? null
        : "text with no repeated value";
  }
}
