package linreg.format.csv;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import linreg.table.CellReader;
import linreg.table.DateStyle;
import linreg.table.ReadOptions;

/**
 * Where the table starts among the sample's lines, and what its columns are called.
 *
 * @param titles the lines above the table
 */
record TableLayout(int titles, boolean hasHeader, List<String> header, int emptyColumns) {
  private static final int MOST_TITLES = 50;
  private static final int LINES_COMPARED = 50;

  static TableLayout of(Sample sample, ReadOptions options) {
    int titles = options.layout().skip() == null ? titles(sample, options) : 0;
    List<Sample.Line> table = sample.lines().subList(titles, sample.lines().size());
    Sample.Line first = table.get(0);
    List<Sample.Line> below = table.subList(1, table.size());
    boolean afterTitle = titles > 0 && !sample.lines().get(titles - 1).cell(0).startsWith("#");
    boolean hasHeader =
        options.layout().header() != null
            ? options.layout().header()
            : isHeader(first, below, afterTitle);
    List<String> names = new ArrayList<>(first.cells());
    if (hasHeader && hasRowNames(sample, first, below)) {
      names.add(0, "");
      return new TableLayout(titles, true, names, 0);
    }
    // A column with no name is real if rows use it, but one stray field is a ragged row.
    int fields = names.size();
    int width =
        table.stream()
            .filter(line -> line.cells().size() <= fields)
            .mapToInt(Sample.Line::span)
            .max()
            .orElse(fields);
    List<String> header =
        hasHeader
            ? names.subList(0, width)
            : IntStream.rangeClosed(1, width).mapToObj(i -> "c" + i).toList();
    return new TableLayout(titles, hasHeader, List.copyOf(header), fields - width);
  }

  /** Titles are lines that start with text and fill little of the table's width. */
  private static int titles(Sample sample, ReadOptions options) {
    List<Sample.Line> lines = sample.lines();
    List<Sample.Line> later = lines.subList(Math.min(MOST_TITLES, lines.size() / 2), lines.size());
    int width =
        sample.syntax().splitsAtRuns()
            ? sample.usualFields()
            : later.stream()
                .mapToInt(Sample.Line::span)
                .sorted()
                .skip(later.size() * 3L / 4)
                .findFirst()
                .orElse(1);
    int count = 0;
    while (count < Math.min(MOST_TITLES, lines.size() - 1)
        && isTitle(lines.get(count), lines.get(count + 1), width, sample.syntax())) {
      count++;
    }
    count = Math.max(count, preamble(lines, width));
    // Above rows of data, a short line with several names is a header that does not fit them.
    boolean namesFollow =
        isHeader(lines.get(count), lines.subList(count + 1, lines.size()), false)
            || options.layout().header() != null;
    while (!namesFollow
        && count > 0
        && lines.get(count - 1).filled() > 1
        && !sample.syntax().splitsAtRuns()
        && !lines.get(count - 1).cell(0).startsWith("#")) {
      count--;
    }
    return count;
  }

  /**
   * Lines such as {@code Year,2024} can be as wide as the table; then a blank line sets them off.
   */
  private static int preamble(List<Sample.Line> lines, int width) {
    if (isAllText(lines.get(0)) && lines.get(0).span() == width) {
      return 0;
    }
    for (int i = 1;
        i < Math.min(MOST_TITLES, lines.size() - 1) && !isValue(lines.get(i - 1).cell(0));
        i++) {
      Sample.Line line = lines.get(i);
      if (line.number() > lines.get(i - 1).nextNumber()
          && line.span() == width
          && line.cells().stream().limit(width).allMatch(TableLayout::isPresent)
          && isAllText(line)
          && !isAllText(lines.get(i + 1))) {
        return i;
      }
    }
    return 0;
  }

  private static boolean isTitle(Sample.Line line, Sample.Line next, int width, Syntax syntax) {
    if (line.cell(0).startsWith("#")
        && (line.cells().size() != next.cells().size()
            || next.cell(0).startsWith("#")
            || isAllText(next))) {
      return true;
    }
    if (width < 2 || Sample.isNumber(line.cell(0))) {
      return false;
    }
    if (syntax.splitsAtRuns()) {
      return line.span() != width && (line.span() != width - 1 || isAllText(next));
    }
    if (line.filled() == 1 && (line.span() == 1 || isAllText(next))) {
      return line.cells().size() < width
          || isAllText(next)
          || next.filled() == 1
          || looksLikeYears(next);
    }
    return line.span() < width
        && (line.filled() * 2 <= width || line.cells().size() < width)
        && (isAllText(next) || next.span() < width || looksLikeYears(next));
  }

  private static boolean isAllText(Sample.Line line) {
    return line.cells().stream().noneMatch(TableLayout::isValue);
  }

  private static boolean isValue(String cell) {
    return Sample.isNumber(cell)
        || DateStyle.UNKNOWN.parse(cell) != null
        || new DateStyle(DateStyle.Order.MDY, false).parse(cell) != null;
  }

  private static boolean isHeader(Sample.Line first, List<Sample.Line> lines, boolean afterTitle) {
    List<Sample.Line> below = lines.subList(0, Math.min(lines.size(), LINES_COMPARED));
    if (isAllText(first)) {
      return first.cells().stream()
              .anyMatch(cell -> !cell.isEmpty() && !CellReader.DEFAULT_MISSING.contains(cell))
          || below.isEmpty();
    }
    for (int i = 0; i < first.span(); i++) {
      int column = i;
      String name = first.cell(i);
      List<String> cells =
          below.stream().map(line -> line.cell(column)).filter(TableLayout::isPresent).toList();
      boolean values = cells.stream().filter(TableLayout::isValue).count() * 2 > cells.size();
      if (values
          && isPresent(name)
          && (!isValue(name) || (!Sample.isNumber(name) && Sample.isNumber(cells.get(0))))) {
        return true;
      }
    }
    if (afterTitle) {
      return first.cells().stream()
          .noneMatch(cell -> Sample.isNumber(cell) && !cell.matches("\\d+"));
    }
    return looksLikeYears(first)
        ? below.stream().noneMatch(line -> hasYearsWhere(first, line))
        : countsColumns(first, below);
  }

  private static boolean isPresent(String cell) {
    return !cell.isEmpty() && !cell.equals("None") && !CellReader.DEFAULT_MISSING.contains(cell);
  }

  private static boolean looksLikeYears(Sample.Line line) {
    List<String> numbers = line.cells().stream().filter(Sample::isNumber).toList();
    return !numbers.isEmpty()
        && numbers.stream().allMatch(TableLayout::isYear)
        && Set.copyOf(numbers).size() == numbers.size();
  }

  private static boolean hasYearsWhere(Sample.Line first, Sample.Line line) {
    return IntStream.range(0, first.span())
        .filter(i -> isYear(first.cell(i)))
        .allMatch(i -> isYear(line.cell(i)));
  }

  private static boolean isYear(String cell) {
    return cell.matches("(?:18|19|20|21)\\d\\d");
  }

  /** pandas names columns 0, 1, 2, …; that is believed only above values of another look. */
  private static boolean countsColumns(Sample.Line first, List<Sample.Line> below) {
    int skip = first.cell(0).isEmpty() ? 1 : 0;
    int start = first.cell(skip).equals("1") ? 1 : 0;
    return first.span() - skip >= 2
        && !below.isEmpty()
        && IntStream.range(skip, first.span())
            .allMatch(
                i ->
                    first.cell(i).equals(Integer.toString(i - skip + start))
                        && below.stream().noneMatch(line -> line.cell(i).matches("-?\\d+")));
  }

  /** R's {@code write.table} gives the column of row names no field in the header. */
  private static boolean hasRowNames(Sample sample, Sample.Line first, List<Sample.Line> below) {
    return !below.isEmpty()
        && below.stream()
            .allMatch(
                line ->
                    line.cells().size() == first.cells().size() + 1
                        && (line.startsQuoted() || sample.syntax().splitsAtRuns()))
        && below.stream().anyMatch(line -> line.span() > first.cells().size())
        && below.stream().map(line -> line.cell(0)).distinct().count() == below.size();
  }
}
