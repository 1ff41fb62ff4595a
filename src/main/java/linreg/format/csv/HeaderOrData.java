package linreg.format.csv;

import java.util.List;
import java.util.stream.IntStream;

/** Whether a line that could be the first row of data holds the names instead. */
final class HeaderOrData {
  private HeaderOrData() {}

  static boolean isHeader(Line first, Body body, List<Line> below, boolean followsTitle) {
    if (!first.hasValue()) {
      return first.filled() > 0 || below.isEmpty();
    }
    // Dates above numbers are names too.
    if (first
        .present()
        .anyMatch(
            i ->
                body.isTyped(i)
                    && (first.shape(i) == CellShape.WORD
                        || (first.shape(i) == CellShape.DATE
                            && areMostly(below, i, CellShape.NUMBER))))) {
      return true;
    }
    return isYears(first, below)
        || countsColumns(first, below)
        || (followsTitle && isWholeAboveFractions(first, below));
  }

  private static boolean areMostly(List<Line> lines, int column, CellShape shape) {
    return lines.stream().filter(line -> line.shape(column) == shape).count() * 2
        > lines.stream().filter(line -> line.shape(column) != CellShape.GAP).count();
  }

  /** Years, above rows that have something else there. */
  static boolean isYears(Line first, List<Line> below) {
    return first.hasYears()
        && below.stream()
            .noneMatch(
                line ->
                    first
                        .present()
                        .filter(i -> Line.isYear(first.cell(i)))
                        .allMatch(i -> Line.isYear(line.cell(i))));
  }

  /** pandas names columns 0, 1, 2, …; that is believed only above values of another look. */
  private static boolean countsColumns(Line first, List<Line> below) {
    int skip = first.cell(0).isEmpty() ? 1 : 0;
    int start = first.cell(skip).equals("1") ? 1 : 0;
    return first.span - skip >= 2
        && !below.isEmpty()
        && IntStream.range(skip, first.span)
            .allMatch(
                i ->
                    first.cell(i).equals(Integer.toString(i - skip + start))
                        && below.stream().noneMatch(line -> isWhole(line.cell(i))));
  }

  /** As ages or doses are, above measurements. */
  private static boolean isWholeAboveFractions(Line first, List<Line> below) {
    int[] numbers = first.present().filter(i -> first.shape(i) == CellShape.NUMBER).toArray();
    return first.shape(0) != CellShape.NUMBER
        && numbers.length >= 2
        && IntStream.range(0, numbers.length)
            .allMatch(
                k ->
                    isWhole(first.cell(numbers[k]))
                        && (k == 0
                            || Double.parseDouble(first.cell(numbers[k]))
                                > Double.parseDouble(first.cell(numbers[k - 1])))
                        && below.stream().filter(line -> isWhole(line.cell(numbers[k]))).count() * 4
                            < below.size());
  }

  private static boolean isWhole(String cell) {
    return cell.matches("-?\\d+");
  }
}
