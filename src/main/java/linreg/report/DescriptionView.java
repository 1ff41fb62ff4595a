package linreg.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import linreg.context.Terminal;
import linreg.describe.Description;
import linreg.describe.FirstRows;
import linreg.table.NumberStyle;
import linreg.text.Json;
import linreg.text.Words;
import linreg.transform.Frequencies;
import org.jspecify.annotations.Nullable;

/** What {@code describe} prints. */
public final class DescriptionView {
  private static final String BARS = " ▁▂▃▄▅▆▇█";
  private static final String PLAIN_BARS = " ..::==##";
  private static final int MOST_COLUMNS = 500;

  private DescriptionView() {}

  public static Map<String, @Nullable Object> json(Description found) {
    Map<String, @Nullable Object> json =
        Json.object("rows", found.rows(), "bad_rows", found.badRows(), "columns", found.columns());
    Description.Counts counts = found.counts();
    if (counts != null) {
      json.put(
          "counts",
          counts.values().stream()
              .map(
                  count ->
                      Json.object("value", value(counts, count.value()), "count", count.count()))
              .toList());
      json.put("counts_approximate", counts.approximate());
    }
    return json;
  }

  private static Object value(Description.Counts counts, String text) {
    return counts.numeric() && !Double.isNaN(NumberStyle.parsePlain(text))
        ? new BigDecimal(text)
        : text;
  }

  public static List<Map<String, @Nullable Object>> json(FirstRows.Rows head) {
    List<Map<String, @Nullable Object>> rows = new ArrayList<>();
    for (List<@Nullable Object> cells : head.rows()) {
      Map<String, @Nullable Object> row = new LinkedHashMap<>();
      IntStream.range(0, cells.size())
          .forEach(i -> row.put(head.columns().get(i).name(), cells.get(i)));
      rows.add(row);
    }
    return rows;
  }

  public static String text(FirstRows.Rows head, Terminal terminal) {
    List<List<String>> rows =
        head.rows().stream()
            .map(
                cells ->
                    cells.stream()
                        .map(cell -> cell == null ? Figures.NONE : cell.toString())
                        .toList())
            .toList();
    return RowsView.grid(head.columns(), rows).blocks(terminal);
  }

  public static String text(Description found, Terminal terminal) {
    List<String> headline =
        new ArrayList<>(
            List.of(
                found.name(),
                Words.count(found.rows(), "row"),
                Words.count(found.columns().size(), "column")));
    if (found.badRows() > 0) {
      headline.add(Words.count(found.badRows(), "bad row") + " left out");
    }
    List<Description.Profile> columns =
        found.columns().subList(0, Math.min(MOST_COLUMNS, found.columns().size()));
    StringBuilder text =
        new StringBuilder(terminal.bold(Prose.flow(headline, " · ", terminal)))
            .append("\n\n")
            .append(overview(found, columns, terminal).text(terminal));
    List<Description.Profile> numbers =
        columns.stream().filter(column -> column.mean() != null).toList();
    if (!numbers.isEmpty()) {
      text.append('\n').append(spread(numbers).text(terminal));
    }
    text.append(labels(columns, terminal));
    if (columns.stream().anyMatch(Description.Profile::approximate)) {
      text.append("\n~ marks an estimate from a sample.\n");
    }
    if (columns.size() < found.columns().size()) {
      text.append('\n')
          .append(
              Prose.paragraph(
                  Words.count(found.columns().size() - columns.size(), "more column")
                      + " are left out; choose with --columns, or use --json.",
                  terminal));
    }
    Description.Counts counts = found.counts();
    if (counts != null) {
      text.append('\n')
          .append(
              new Grid()
                  .add(counts.column(), Grid.Align.LEFT, counts.values(), Frequencies.Count::value)
                  .add(
                      "count",
                      Grid.Align.RIGHT,
                      counts.values(),
                      count -> (counts.approximate() ? "~" : "") + Words.grouped(count.count()))
                  .add(
                      "share",
                      Grid.Align.RIGHT,
                      counts.values(),
                      count -> Figures.fixed(100.0 * count.count() / found.rows(), 1) + "%")
                  .text(terminal));
    }
    return text.toString();
  }

  private static String labels(List<Description.Profile> columns, Terminal terminal) {
    List<Description.Profile> labelled =
        columns.stream().filter(column -> column.label() != null).toList();
    UnaryOperator<String> shown = name -> Words.shorten(Words.printable(name), 32);
    int width =
        labelled.stream()
                .mapToInt(column -> Words.width(shown.apply(column.name())))
                .max()
                .orElse(0)
            + 2;
    return labelled.isEmpty()
        ? ""
        : "\n"
            + terminal.bold("Labels")
            + "\n"
            + labelled.stream()
                .map(
                    column -> {
                      String name = shown.apply(column.name());
                      return Prose.indented(
                          name + " ".repeat(width - Words.width(name)),
                          requireNonNull(column.label()),
                          terminal);
                    })
                .collect(joining());
  }

  private static Grid overview(
      Description found, List<Description.Profile> columns, Terminal terminal) {
    Grid grid =
        new Grid()
            .add("column", Grid.Align.LEFT, columns, Description.Profile::name)
            .add("type", Grid.Align.LEFT, columns, Description.Profile::type)
            .add("count", Grid.Align.RIGHT, columns, column -> Words.grouped(column.count()))
            .add("missing", Grid.Align.RIGHT, columns, column -> Words.grouped(column.missing()));
    if (columns.stream().anyMatch(column -> column.invalid() > 0)) {
      grid.add("invalid", Grid.Align.RIGHT, columns, column -> Words.grouped(column.invalid()));
    }
    grid.add(
        "distinct",
        Grid.Align.RIGHT,
        columns,
        column -> (column.approximate() ? "~" : "") + Words.grouped(column.distinct()));
    if (found.label() != null) {
      grid.add(
          "corr",
          Grid.Align.RIGHT,
          columns,
          column -> column.correlation() == null ? "" : Figures.fixed(column.correlation(), 4));
    }
    return grid.add(
        "values",
        Grid.Align.LEFT,
        columns,
        column ->
            column.histogram().isEmpty()
                ? Words.shorten(
                    Words.printable(
                        column.commonest().stream()
                            .findFirst()
                            .map(first -> first + (column.distinct() > 1 ? ", …" : ""))
                            .orElse("")),
                    14)
                : histogram(column.histogram(), terminal));
  }

  private static String histogram(List<Long> bins, Terminal terminal) {
    double highest = (double) Math.max(1, Collections.max(bins));
    String bars = terminal.braille() ? BARS : PLAIN_BARS;
    return bins.stream()
        .map(count -> String.valueOf(bars.charAt((int) Math.ceil(count / highest * 8))))
        .collect(joining());
  }

  private static Grid spread(List<Description.Profile> columns) {
    BiFunction<Description.Profile, @Nullable Double, String> sampled =
        (column, value) -> (column.approximate() ? "~" : "") + Figures.datum(value);
    return new Grid()
        .add("column", Grid.Align.LEFT, columns, Description.Profile::name)
        .add("mean", Grid.Align.RIGHT, columns, column -> Figures.datum(column.mean()))
        .add("sd", Grid.Align.RIGHT, columns, column -> Figures.datum(column.sd()))
        .add("min", Grid.Align.RIGHT, columns, column -> Figures.datum(column.min()))
        .add("q1", Grid.Align.RIGHT, columns, column -> sampled.apply(column, column.q1()))
        .add("median", Grid.Align.RIGHT, columns, column -> sampled.apply(column, column.median()))
        .add("q3", Grid.Align.RIGHT, columns, column -> sampled.apply(column, column.q3()))
        .add("max", Grid.Align.RIGHT, columns, column -> Figures.datum(column.max()));
  }
}
