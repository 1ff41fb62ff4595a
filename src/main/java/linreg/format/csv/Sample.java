package linreg.format.csv;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import linreg.context.Failure;
import linreg.format.bytes.ByteWindow;
import linreg.table.CellReader;
import linreg.table.NumberStyle;

/** The first records of a file, as one syntax cuts them. Blank ones are left out. */
record Sample(Syntax syntax, List<Line> lines, boolean clean) {
  private static final int MOST_CELLS = 40_000;
  private static final int FEWEST_LINES = 30;

  /**
   * One record.
   *
   * @param span the number of fields up to the last that is not blank
   */
  record Line(
      List<String> cells,
      int span,
      boolean startsQuoted,
      long offset,
      long number,
      long nextOffset,
      long nextNumber) {
    long filled() {
      return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }

    String cell(int index) {
      return index < cells.size() ? cells.get(index) : "";
    }
  }

  /** The bytes to look at. */
  @SuppressWarnings("ArrayRecordComponent")
  record Text(byte[] bytes, int from, int to, long firstLine, Charset charset) {
    Sample cut(Syntax syntax, int mostLines) {
      ByteWindow window = ByteWindow.over(bytes, from, to);
      RecordScanner records = new RecordScanner(window, syntax, "", firstLine);
      List<Line> lines = new ArrayList<>();
      try {
        long offset = window.offset();
        int cellCount = 0;
        while (lines.size() < mostLines
            && (cellCount < MOST_CELLS || lines.size() < FEWEST_LINES)
            && records.next()) {
          if (records.span() > 0) {
            List<String> cells = new ArrayList<>(records.fields());
            for (int i = 0; i < records.fields(); i++) {
              cells.add(CellReader.trim(records.text(i, charset)));
            }
            lines.add(
                new Line(
                    cells,
                    records.span(),
                    records.isQuoted(0),
                    offset,
                    records.line(),
                    window.offset(),
                    records.nextLine()));
            cellCount += cells.size();
          }
          offset = window.offset();
        }
      } catch (Failure cutShortOrBroken) {
        return new Sample(syntax, lines, false);
      }
      return new Sample(syntax, lines, !records.sawStrayQuotes());
    }
  }

  /** The commonest number of fields; of several, the largest. */
  int usualFields() {
    return commonest(line -> line.cells().size());
  }

  int commonest(ToIntFunction<Line> measure) {
    Map<Integer, Long> counts =
        lines.stream().collect(Collectors.groupingBy(measure::applyAsInt, Collectors.counting()));
    return counts.entrySet().stream()
        .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  static boolean isNumber(String cell) {
    return !Double.isNaN(NumberStyle.parsePlain(cell)) || NumberStyle.readsEitherWay(cell);
  }
}
