package linreg.transform;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import linreg.table.Column;
import linreg.table.Row;
import linreg.table.RowSink;

/** Counts the values of one column. Beyond a bound it forgets the rarest, and is approximate. */
public final class Frequencies implements RowSink<Frequencies> {
  private static final long serialVersionUID = 1;
  private static final int MOST_VALUES = 200_000;

  /** A value, and how often it occurs. */
  public record Count(String value, long count) {}

  private final Column column;
  private final int index;
  private final boolean strict;
  private final HashMap<String, Long> counts = new HashMap<>();
  private boolean approximate;

  /** If {@code strict}, a cell of a number column must be a number. */
  public Frequencies(Column column, int index, boolean strict) {
    this.column = column;
    this.index = index;
    this.strict = strict && column.kind() == Column.Kind.NUMBER;
  }

  @Override
  public void accept(Row row) {
    if (strict) {
      row.finite(index, column.name());
    }
    String value = column.level(row, index);
    if (value != null) {
      add(value, 1);
    }
  }

  private void add(String value, long count) {
    counts.merge(value, count, Long::sum);
    if (counts.size() > MOST_VALUES) {
      long median =
          counts.values().stream().sorted().skip(MOST_VALUES / 2).findFirst().orElseThrow();
      counts.values().removeIf(seen -> seen <= median);
      approximate = true;
      counts.putIfAbsent(value, count);
    }
  }

  @Override
  public Frequencies combine(Frequencies later) {
    later.counts.forEach(this::add);
    approximate |= later.approximate;
    return this;
  }

  /** Equally common values come in the order of levels. */
  public List<Count> commonest(int limit) {
    return counts.entrySet().stream()
        .map(entry -> new Count(entry.getKey(), entry.getValue()))
        .sorted(
            Comparator.comparingLong((Count count) -> -count.count())
                .thenComparing(Count::value, LevelOrder.of(column)))
        .limit(limit)
        .toList();
  }

  public boolean isApproximate() {
    return approximate;
  }
}
