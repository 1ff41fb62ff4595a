package linreg.table;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Serializable;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import linreg.context.Failure;
import linreg.engine.Jobs;
import linreg.engine.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * Columns, and the way to their rows. A table is immutable and holds no rows: each step that is
 * added wraps the cursor, and each pass reads the input again.
 */
public final class Table {
  private static final int TASKS_PER_CORE = 8;
  private static final int CORES_FOR_SMALL_INPUT = 4;

  /** Wraps the cursor of a part, inside its task. */
  @FunctionalInterface
  public interface Step extends Serializable {
    Cursor wrap(Cursor rows, Tally tally) throws IOException;
  }

  /** Decides which rows stay. It is made once for each part. */
  @FunctionalInterface
  public interface Filter extends Serializable {
    Predicate<Row> create(Tally tally);
  }

  /** The result of a pass. */
  public record Scanned<S extends RowSink<S>>(S result, Tally tally) implements Serializable {}

  private final Workspace workspace;
  private final String name;
  private final Source source;
  private final ReadOptions options;
  private final List<Column> columns;
  private final ColumnNames names;
  private final List<Step> steps;
  private final boolean sparse;

  public Table(Workspace workspace, String name, Source source, ReadOptions options) {
    this.workspace = workspace;
    this.name = name;
    this.source = source;
    this.options = options;
    this.columns = source.columns();
    this.names = new ColumnNames(name, columns);
    this.steps = List.of();
    this.sparse = source.isSparse();
  }

  private Table(
      Table base, ReadOptions options, List<Column> columns, List<Step> steps, boolean sparse) {
    this.workspace = base.workspace;
    this.name = base.name;
    this.source = base.source;
    this.options = options;
    this.columns = columns;
    this.names = new ColumnNames(name, columns);
    this.steps = steps;
    this.sparse = sparse;
  }

  public Workspace workspace() {
    return workspace;
  }

  public String name() {
    return name;
  }

  public ReadOptions options() {
    return options;
  }

  public List<Column> columns() {
    return columns;
  }

  public Column column(int index) {
    return columns.get(index);
  }

  public int width() {
    return columns.size();
  }

  public ColumnNames names() {
    return names;
  }

  /** Whether rows have {@link Row#entries}. */
  public boolean isSparse() {
    return sparse;
  }

  /** The rows of the input, before any step. */
  public long inputRows() {
    return source.rowCount();
  }

  /** The same cells under other names or kinds. */
  public Table withColumns(List<Column> newColumns) {
    return new Table(this, options, newColumns, steps, sparse);
  }

  public Table withColumn(int index, Column column) {
    if (column.equals(columns.get(index))) {
      return this;
    }
    List<Column> changed = new ArrayList<>(columns);
    changed.set(index, column);
    return withColumns(changed);
  }

  public Table skippingBadRows() {
    return new Table(this, options.skippingBadRows(), columns, steps, sparse);
  }

  public Table through(List<Column> newColumns, Step step) {
    return new Table(this, options, newColumns, plus(step), false);
  }

  /** Columns after the present ones, whose cells {@code step} computes. */
  public Table appending(List<Column> added, Step step) {
    List<Column> present = columns;
    // A view, as a sparse table makes its columns only when asked.
    return through(
        new AbstractList<>() {
          @Override
          public Column get(int index) {
            return index < present.size() ? present.get(index) : added.get(index - present.size());
          }

          @Override
          public int size() {
            return present.size() + added.size();
          }
        },
        step);
  }

  /** One more column, by a step that hands the entries of sparse rows on. */
  public Table annotating(Column added, Step step) {
    Table longer = appending(List.of(added), step);
    return new Table(this, options, longer.columns, longer.steps, sparse);
  }

  public Table where(Filter filter) {
    Step step = (rows, tally) -> ForwardingCursor.filtered(rows, filter.create(tally));
    return new Table(this, options, columns, plus(step), sparse);
  }

  public Table select(int[] kept) {
    return through(
        Arrays.stream(kept).mapToObj(columns::get).toList(),
        (rows, tally) -> ForwardingCursor.selected(rows, kept));
  }

  /**
   * Makes every later pass agree on which rows are bad, whichever of these columns it reads.
   * Without {@code --skip-bad-rows} there is no need, as the first to meet a bad cell stops. In a
   * sparse table every cell counts.
   */
  public Table computingWith(int... used) {
    if (!options.skipBadRows()) {
      return this;
    }
    if (sparse) {
      return where(tally -> Table::hasOnlyNumbers);
    }
    List<Column> all = List.copyOf(columns);
    return where(
        tally ->
            row -> {
              for (int index : used) {
                Column column = all.get(index);
                if (column.kind() == Column.Kind.NUMBER) {
                  row.finite(index, column.name());
                } else if (column.kind() == Column.Kind.DATE) {
                  column.date(row, index);
                }
              }
              return true;
            });
  }

  private static boolean hasOnlyNumbers(Row row) {
    row.finite(0, "label");
    Row.Entries entries = requireNonNull(row.entries());
    for (int k = 0; k < entries.count(); k++) {
      if (entries.value(k) == Row.INVALID) {
        row.finite(entries.column(k), "a feature");
      }
    }
    return true;
  }

  public Jobs jobs() {
    return workspace.jobs(source.bytes());
  }

  /** A small input is cut alike wherever it runs, so that its sums agree to the last bit. */
  private int plannedCores() {
    return Workspace.isSmall(source.bytes()) ? CORES_FOR_SMALL_INPUT : jobs().cores();
  }

  private List<Step> plus(Step step) {
    return Stream.concat(steps.stream(), Stream.of(step)).toList();
  }

  /** One pass over all rows. */
  public <S extends RowSink<S>> Scanned<S> scan(String activity, RowSink.Factory<S> factory) {
    return scan(activity, slices(), factory);
  }

  /** A pass in fewer tasks, for a sink that is costly to fill or send. */
  public <S extends RowSink<S>> Scanned<S> scanInFewTasks(
      String activity, RowSink.Factory<S> factory) {
    return scan(activity, slices(plannedCores()), factory);
  }

  private <S extends RowSink<S>> Scanned<S> scan(
      String activity, List<Slice> slices, RowSink.Factory<S> factory) {
    List<S> total = new ArrayList<>();
    Tally tally = new Tally();
    jobs()
        .run(
            activity,
            slices,
            slice -> fill(factory.create(), slice, Long.MAX_VALUE),
            (Scanned<S> next) -> {
              total.add(total.isEmpty() ? next.result() : total.remove(0).combine(next.result()));
              tally.combine(next.tally());
            });
    return new Scanned<>(total.isEmpty() ? factory.create() : total.get(0), tally);
  }

  /** The first rows only, read on the driver. Bad rows are left to the full pass. */
  public <S extends RowSink<S>> S sample(S sink, int rows) {
    try {
      return fill(sink, new Slice(List.of(wrapped(source.head(), steps)), true), rows).result();
    } catch (IOException e) {
      throw Failure.reading(name, e);
    }
  }

  /** The first rows after all steps. It reads no further than it must. */
  public <T> List<T> first(int count, RowRdds.Mapper<T> mapper) {
    List<T> found = new ArrayList<>();
    for (Slice slice : slices()) {
      int wanted = count - found.size();
      if (wanted > 0) {
        jobs()
            .run(
                "reading",
                List.of(slice),
                piece -> take(piece, wanted, mapper.create()),
                found::addAll);
      }
    }
    return found;
  }

  private static <T> List<T> take(Slice slice, int count, Function<Row, @Nullable T> function)
      throws IOException {
    List<T> items = new ArrayList<>();
    try (Slice.Rows rows = slice.open(new Tally())) {
      Row row;
      while (items.size() < count && (row = rows.next()) != null) {
        items.add(requireNonNull(function.apply(row)));
      }
    }
    return items;
  }

  private static <S extends RowSink<S>> Scanned<S> fill(S sink, Slice slice, long limit)
      throws IOException {
    Tally tally = new Tally();
    try (Slice.Rows rows = slice.open(tally)) {
      Row row;
      for (long count = 0; count < limit && (row = rows.next()) != null; count++) {
        sink.accept(row);
      }
    }
    return new Scanned<>(sink, tally);
  }

  /** The rows as work for tasks, in order. */
  public List<Slice> slices() {
    return slices(plannedCores() * TASKS_PER_CORE);
  }

  public List<Slice> slices(int most) {
    List<Part> parts = source.parts().stream().map(part -> wrapped(part, steps)).toList();
    int count = Math.min(most, parts.size());
    List<Slice> slices = new ArrayList<>();
    for (long i = 0; i < count; i++) {
      List<Part> share =
          parts.subList((int) (i * parts.size() / count), (int) ((i + 1) * parts.size() / count));
      slices.add(new Slice(List.copyOf(share), options.skipBadRows()));
    }
    return slices;
  }

  private static Part wrapped(Part part, List<Step> steps) {
    return tally -> {
      Cursor cursor = part.open(tally);
      for (Step step : steps) {
        cursor = step.wrap(cursor, tally);
      }
      return cursor;
    };
  }
}
