package linreg.format.libsvm;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Arrays;
import linreg.context.Failure;
import linreg.engine.Jobs;
import linreg.format.bytes.ByteRange;
import linreg.format.bytes.Lines;
import linreg.format.bytes.RangeIndex;
import linreg.table.BadRow;
import linreg.table.CellReader;
import linreg.table.Cursor;
import linreg.table.Limits;
import linreg.table.NumberStyle;
import linreg.table.Row;
import linreg.table.Tally;
import linreg.text.Words;
import org.jspecify.annotations.Nullable;

/** The rows of a range of a LIBSVM file. Column 0 is the label. */
final class LibsvmCursor implements Cursor, Row.Entries {
  private static final String REMEDY =
      "A LIBSVM line is a label and then index:value pairs. Correct it, or drop such rows with"
          + " --skip-bad-rows.";

  private final Lines lines;
  private final CellReader cells;
  private final int lowest;
  private final Tally tally;

  /** Each entry's feature index in the high half, and where its value starts in the low. */
  private long[] entries = new long[64];

  private double[] values = new double[64];
  private int count;
  private String label = "";
  private int end;
  private long index;

  LibsvmCursor(ByteRange range, CellReader cells, int lowest, Tally tally) {
    this.lines = new Lines(range);
    this.cells = cells;
    this.lowest = lowest;
    this.tally = tally;
    index = range.firstRow() - 1;
  }

  static RangeIndex.Extent<LibsvmSource.Width> measure(ByteRange range, CellReader cells)
      throws IOException {
    Tally tally = new Tally();
    LibsvmSource.Width width = LibsvmSource.Width.NONE;
    try (LibsvmCursor cursor = new LibsvmCursor(range, cells, 1, tally)) {
      while (cursor.nextLine()) {
        Jobs.stopIfCancelled();
        try {
          cursor.split();
          if (cursor.count > 0) {
            width = width.including(cursor.feature(0)).including(cursor.feature(cursor.count - 1));
          }
        } catch (BadRow ignored) {
          // The pass that reads the row reports or skips it.
        }
      }
      return cursor.lines.extent(tally.read(), width);
    }
  }

  private boolean nextLine() {
    while (lines.next()) {
      if (lines.from() < lines.to() && lines.bytes()[lines.from()] != '#') {
        index++;
        tally.countRow();
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean next() {
    if (!nextLine()) {
      return false;
    }
    split();
    for (int k = 0; k < count; k++) {
      int from = (int) entries[k];
      double value = NumberStyle.POINT.parseQuickly(lines.bytes(), from, tokenEnd(from));
      values[k] = Double.isNaN(value) ? cells.number(token(from)) : cells.unlessMissing(value);
    }
    return true;
  }

  private void split() {
    byte[] bytes = lines.bytes();
    end = lines.to();
    count = 0;
    int at = lines.from();
    // A file for scoring may leave the label out.
    label = token(at).contains(":") ? "" : token(at);
    at = label.isEmpty() ? at : tokenEnd(at);
    boolean ascending = true;
    while (true) {
      while (at < end && isBlank(bytes[at])) {
        at++;
      }
      if (at == end || bytes[at] == '#') {
        break;
      }
      if (bytes[at] != 'q' || !token(at).startsWith("qid:")) {
        addEntry(at);
        ascending &= count == 1 || feature(count - 1) > feature(count - 2);
      }
      at = tokenEnd(at);
    }
    if (!ascending) {
      sort();
    }
  }

  private void addEntry(int start) {
    byte[] bytes = lines.bytes();
    int at = start;
    long feature = 0;
    while (bytes[at] >= '0' && bytes[at] <= '9') {
      feature = Math.min(Integer.MAX_VALUE, feature * 10 + bytes[at++] - '0');
    }
    if (at == start || bytes[at] != ':' || tokenEnd(at) == at + 1) {
      throw new BadRow(place() + ": " + Words.quote(token(start)) + " is not index:value", REMEDY);
    }
    if (feature > Limits.LIBSVM_INDEX) {
      throw Failure.data(
          place()
              + ": the index in "
              + Words.quote(token(start))
              + " is over the limit of "
              + Limits.LIBSVM_INDEX
              + ".\nNumber the features from 1 without gaps, or hash them into fewer.");
    }
    if (count == entries.length) {
      entries = Arrays.copyOf(entries, 2 * count);
      values = new double[2 * count];
    }
    entries[count++] = feature << 32 | (at + 1);
  }

  private void sort() {
    Arrays.sort(entries, 0, count);
    for (int k = 1; k < count; k++) {
      if (feature(k) == feature(k - 1)) {
        throw new BadRow(place() + " has index " + feature(k) + " twice", REMEDY);
      }
    }
  }

  private int feature(int entry) {
    return (int) (entries[entry] >>> 32);
  }

  private int tokenEnd(int from) {
    int at = from;
    while (at < end && !isBlank(lines.bytes()[at]) && lines.bytes()[at] != '#') {
      at++;
    }
    return at;
  }

  private String token(int from) {
    return new String(lines.bytes(), from, tokenEnd(from) - from, UTF_8);
  }

  private static boolean isBlank(byte b) {
    return b == ' ' || b == '\t';
  }

  /** The entry of a column, or -1. */
  private int entry(int column) {
    int place = -Arrays.binarySearch(entries, 0, count, (long) (column - 1 + lowest) << 32) - 1;
    return place < count && column(place) == column ? place : -1;
  }

  @Override
  public long index() {
    return index;
  }

  @Override
  public String place() {
    return lines.place();
  }

  @Override
  public double number(int column) {
    if (column == 0) {
      return cells.number(label);
    }
    int entry = entry(column);
    return entry < 0 ? 0 : values[entry];
  }

  @Override
  public @Nullable String text(int column) {
    return cells.text(raw(column));
  }

  @Override
  public String raw(int column) {
    if (column == 0) {
      return label;
    }
    int entry = entry(column);
    return entry < 0 ? "0" : token((int) entries[entry]);
  }

  @Override
  public Entries entries() {
    return this;
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public int column(int entry) {
    return feature(entry) - lowest + 1;
  }

  @Override
  public double value(int entry) {
    return values[entry];
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
