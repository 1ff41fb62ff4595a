package linreg.format.csv;

import java.io.IOException;
import java.nio.charset.Charset;
import linreg.engine.Jobs;
import linreg.format.bytes.ByteRange;
import linreg.format.bytes.ByteWindow;
import linreg.format.bytes.RangeIndex;
import linreg.table.BadRow;
import linreg.table.BlockReader;
import linreg.table.CellReader;
import linreg.table.Cells;
import linreg.table.Tally;
import linreg.text.Words;
import org.jspecify.annotations.Nullable;

/** The rows of one byte range: its records, less blank ones and the footer. */
final class CsvBlockReader extends BlockReader {
  /** A footer is looked for this close to the end. */
  private static final int FOOTER_BYTES = 8 << 10;

  private final Dialect dialect;
  private final ByteRange range;
  private final Tally tally;
  private final ByteWindow window;
  private final RecordScanner records;
  private final Charset charset;
  private final @Nullable CsvCells[] columns;
  private long nextData = -1;

  CsvBlockReader(Dialect dialect, ByteRange range, Tally tally) {
    super(range.file().number(), range.firstRow(), dialect.header().size(), tally);
    this.dialect = dialect;
    this.range = range;
    this.tally = tally;
    window = ByteWindow.open(range);
    records = new RecordScanner(window, dialect.syntax(), range.file().name(), range.firstLine());
    charset = Charset.forName(dialect.encoding());
    columns = new CsvCells[dialect.header().size()];
  }

  /** Counts the lines and rows of a range by the rules of {@link #readBlock}, but faster. */
  static RangeIndex.Extent<Boolean> measure(Dialect dialect, ByteRange range) throws IOException {
    try (CsvBlockReader reader = new CsvBlockReader(dialect, range, new Tally())) {
      ByteWindow window = reader.window;
      long start = window.offset();
      long rows = 0;
      while (window.offset() < range.end()
          && ((window.limit - window.position > FOOTER_BYTES && reader.records.skipSimpleLine())
              || reader.nextRecord())) {
        if (++rows % 4096 == 0) {
          Jobs.stopIfCancelled();
        }
      }
      return new RangeIndex.Extent<>(
          start, window.offset(), reader.records.nextLine() - range.firstLine(), rows, true);
    }
  }

  @Override
  protected void readBlock() {
    records.release();
    for (CsvCells cells : columns) {
      if (cells != null) {
        cells.reset();
      }
    }
    int width = columns.length;
    while (hasRoom() && nextRecord()) {
      if (records.span() == 0) {
        records.keepEmpty(width);
        addRow(records.line());
      } else if (records.fields() == width
          || (records.fields() > width && records.span() <= width)) {
        records.keep(width);
        addRow(records.line());
      } else {
        rejectRow(wrongWidth());
      }
    }
  }

  private BadRow wrongWidth() {
    int found = records.fields() < columns.length ? records.fields() : records.span();
    return new BadRow(
        records.place()
            + " has "
            + Words.count(found, "field")
            + ", but the table has "
            + columns.length,
        "Correct the line, or drop such rows with --skip-bad-rows. If many are like it, check"
            + " --delimiter and --skip.");
  }

  /** False at the end, and also where the window must move on, which ends a block. */
  private boolean nextRecord() {
    while (window.offset() < range.end()) {
      if (window.limit - window.position <= 2 * FOOTER_BYTES && !window.ended()) {
        if (size() > 0) {
          return false;
        }
        window.refill();
      }
      int start = window.position;
      boolean nearEnd = window.ended() && window.limit - start <= FOOTER_BYTES;
      if (!records.next()) {
        return false;
      }
      int span = records.span();
      if (span == 0 && isRowOfGaps()) {
        return true;
      } else if (span == 0) {
        tally.countBlank();
      } else if (nearEnd && startsFooter(start)) {
        tally.sawFooter(
            records.place() + " (" + Words.quote(CellReader.trim(records.text(0, charset))) + ")");
        window.position = window.limit;
      } else {
        if (nearEnd && span > 1 && Footers.namesTotal(records.text(0, charset))) {
          tally.sawTotal(records.place());
        }
        return true;
      }
    }
    return false;
  }

  /**
   * linreg writes such a row with quotes in its first field alone. Others are rows only where the
   * output must line up.
   */
  private boolean isRowOfGaps() {
    if (records.fields() == columns.length
        && records.isQuoted(0)
        && (columns.length == 1 || !records.isQuoted(1))) {
      return true;
    }
    return dialect.keepsEmptyRows()
        && (records.fields() >= columns.length || dialect.syntax().sheet())
        && dataFollows();
  }

  private boolean dataFollows() {
    if (window.offset() > nextData) {
      nextData = findNextData();
    }
    return nextData != Long.MAX_VALUE;
  }

  /**
   * An offset within the next row that has a cell; the greatest long if only gaps and a footer are
   * left.
   */
  private long findNextData() {
    int at = window.position;
    while (at < window.limit
        && (" \t\r\n\"\u001a".indexOf(window.bytes[at]) >= 0
            || window.bytes[at] == dialect.syntax().delimiter())) {
      at++;
    }
    long offset = window.offset() + at - window.position;
    if (window.limit - at > FOOTER_BYTES) {
      return offset;
    }
    if (window.ended()) {
      return at == window.limit
              || Footers.startsAt(dialect, window.bytes, window.position, window.limit)
          ? Long.MAX_VALUE
          : offset;
    }
    try (CsvBlockReader ahead =
        new CsvBlockReader(
            dialect.droppingEmptyRows(),
            ByteRange.from(range.file(), window.offset(), records.nextLine()),
            new Tally())) {
      return ahead.nextRecord() ? ahead.window.offset() - 1 : Long.MAX_VALUE;
    } catch (IOException e) {
      throw range.file().failure(e);
    }
  }

  private boolean startsFooter(int start) {
    return Double.isNaN(
            dialect.cells().style().parseQuickly(window.bytes, records.start(0), records.end(0)))
        && Footers.startsAt(dialect, window.bytes, start, window.limit);
  }

  @Override
  protected String placeOf(long line) {
    return range.file().place(line);
  }

  @Override
  public Cells column(int index) {
    CsvCells cells = columns[index];
    if (cells == null) {
      cells = new CsvCells(this, records, dialect, charset, index);
      columns[index] = cells;
    }
    return cells;
  }

  @Override
  public void close() throws IOException {
    window.close();
  }
}
