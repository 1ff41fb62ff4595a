package linreg.format.csv;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import linreg.engine.Jobs;
import linreg.format.bytes.ByteRange;
import linreg.format.bytes.ByteWindow;
import linreg.format.bytes.RangeIndex;
import linreg.table.BadRow;
import linreg.table.CellReader;
import linreg.table.NumberStyle;
import linreg.table.Tally;
import linreg.table.TextCursor;
import linreg.table.Undecodable;
import linreg.text.Words;

/** The rows of one byte range: its records, less blank ones and the footer. */
final class CsvCursor extends TextCursor {
  /** A footer is looked for this close to the end. */
  private static final int FOOTER_BYTES = 8 << 10;

  private final Dialect dialect;
  private final ByteRange range;
  private final Tally tally;
  private final ByteWindow window;
  private final RecordScanner records;
  private final Charset charset;
  private final NumberStyle style;
  private final boolean hasMissingNumbers;
  private final int width;
  private long index;

  CsvCursor(Dialect dialect, ByteRange range, Tally tally) {
    super(dialect.cells());
    this.dialect = dialect;
    this.range = range;
    this.tally = tally;
    window = ByteWindow.open(range);
    records = new RecordScanner(window, dialect.syntax(), range.file().name(), range.firstLine());
    charset = Charset.forName(dialect.encoding());
    style = cells.style();
    hasMissingNumbers = !cells.missingNumbers().isEmpty();
    width = dialect.header().size();
    index = range.firstRow() - 1;
  }

  /** Counts the lines and rows of a range by the rules of {@link #next}, but faster. */
  static RangeIndex.Extent<Boolean> measure(Dialect dialect, ByteRange range) throws IOException {
    try (CsvCursor cursor = new CsvCursor(dialect, range, new Tally())) {
      ByteWindow window = cursor.window;
      long start = window.offset();
      long rows = 0;
      while (window.offset() < range.end()) {
        if ((window.limit - window.position > FOOTER_BYTES && cursor.records.skipSimpleLine())
            || cursor.nextRecord()) {
          if (++rows % 4096 == 0) {
            Jobs.stopIfCancelled();
          }
        } else {
          break;
        }
      }
      return new RangeIndex.Extent<>(
          start, window.offset(), cursor.records.nextLine() - range.firstLine(), rows, true);
    }
  }

  @Override
  public boolean next() {
    if (!nextRecord()) {
      return false;
    }
    index++;
    tally.countRow();
    if (records.fields() != width && (records.fields() < width || records.span() > width)) {
      int found = records.fields() < width ? records.fields() : records.span();
      throw new BadRow(
          place() + " has " + Words.count(found, "field") + ", but the table has " + width,
          "Correct the line, or drop such rows with --skip-bad-rows. If many are like it, check"
              + " --delimiter and --skip.");
    }
    return true;
  }

  private boolean nextRecord() {
    while (window.offset() < range.end()) {
      if (window.limit - window.position <= FOOTER_BYTES && !window.ended()) {
        window.refill();
      }
      int start = window.position;
      boolean nearEnd = window.ended() && window.limit - start <= FOOTER_BYTES;
      if (!records.next()) {
        return false;
      }
      int span = records.span();
      // In a table of one column, "" is how a missing value is told from a blank line.
      if (span == 0 && !(width == 1 && records.fields() == 1 && records.isQuoted(0))) {
        tally.countBlank();
      } else if (nearEnd
          && Double.isNaN(style.parseQuickly(window.bytes, records.start(0), records.end(0)))
          && Footers.startsAt(dialect, window.bytes, start, window.limit)) {
        tally.sawFooter(
            place() + " (" + Words.quote(CellReader.trim(records.text(0, charset))) + ")");
        window.position = window.limit;
      } else {
        if (nearEnd && span > 1 && Footers.namesTotal(records.text(0, charset))) {
          tally.sawTotal(place());
        }
        return true;
      }
    }
    return false;
  }

  @Override
  public long index() {
    return index;
  }

  @Override
  public String place() {
    return records.place();
  }

  @Override
  public double number(int column) {
    double value = style.parseQuickly(records.bytes(), records.start(column), records.end(column));
    if (Double.isNaN(value)) {
      return paddedOrWorse(column);
    }
    return hasMissingNumbers ? cells.unlessMissing(value) : value;
  }

  private double paddedOrWorse(int column) {
    return records.start(column) == records.end(column) ? Double.NaN : cells.number(decode(column));
  }

  @Override
  public String raw(int column) {
    String text = decode(column);
    if (text.indexOf('\ufffd') >= 0
        && !TextEncodings.isValid(
            charset, records.bytes(), records.start(column), records.end(column))) {
      throw new Undecodable(
          place()
              + ", column "
              + Words.quote(dialect.header().get(column))
              + ": "
              + Words.quote(text)
              + " is not valid "
              + charset.name());
    }
    return text;
  }

  /** A first accent far into a file that began as ASCII follows the rule for a sample. */
  private String decode(int column) {
    String text = records.text(column, charset);
    boolean lateAccent =
        text.indexOf('\ufffd') >= 0
            && !dialect.encodingShown()
            && TextEncodings.looksWestern(
                records.bytes(), records.start(column), records.end(column));
    return lateAccent ? records.text(column, TextEncodings.WESTERN) : text;
  }

  @Override
  public boolean copyDigits(int column, OutputStream out) throws IOException {
    byte[] bytes = records.bytes();
    int from = records.start(column);
    int to = records.end(column);
    boolean plain = to > from;
    for (int at = from; at < to; at++) {
      plain &=
          (char) (bytes[at] - '-') <= '9' - '-' && (bytes[at] != '.' || style != NumberStyle.COMMA);
    }
    if (plain) {
      out.write(bytes, from, to - from);
    }
    return plain;
  }

  @Override
  public void close() throws IOException {
    window.close();
  }
}
