package linreg.format.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.charset.Charset;
import java.util.regex.Pattern;
import linreg.context.Failure;
import linreg.format.bytes.ByteWindow;
import linreg.table.CellReader;
import linreg.table.Cells;
import linreg.table.DateStyle;

/** Tells notes under a table from its last rows. A footer is text in the first field alone. */
final class Footers {
  private static final Pattern NOTE =
      Pattern.compile(
          "(?is)[#*(©†].*|(?:source|note|total|quelle|end)s?\\b.*|.*:.*|\\S+(?:\\s+\\S+){3}.*");

  private static final Pattern SURE_NOTE =
      Pattern.compile("(?is)[#*©†](?:\\s.*)?|(?:source|note|quelle)s?:.*");
  private static final Pattern TOTAL =
      Pattern.compile(
          "(?iu)\\s*(?:(?:grand"
              + " )?totals?|sum|summe|gesamt|insgesamt|totale|totaal|итого|合计|总计|合計)\\s*:?\\s*");

  private Footers() {}

  /** Whether a first field says that its row adds the others up. */
  static boolean namesTotal(String field) {
    return TOTAL.matcher(field).matches();
  }

  /** Whether the bytes up to the end of the file hold nothing but notes and blank lines. */
  static boolean startsAt(Dialect dialect, byte[] bytes, int from, int to) {
    int width = dialect.header().size();
    if (width == 1) {
      return false;
    }
    RecordScanner records =
        new RecordScanner(ByteWindow.over(bytes, from, to), dialect.syntax(), "", 1);
    boolean first = true;
    try {
      while (records.next()) {
        if (records.span() > 0 && !isNote(dialect, records, first)) {
          return false;
        }
        first &= records.span() == 0;
      }
    } catch (Failure leftToTheRealPass) {
      return false;
    }
    return true;
  }

  private static boolean isNote(Dialect dialect, RecordScanner records, boolean first) {
    String text = CellReader.trim(records.text(0, Charset.forName(dialect.encoding())));
    if (dialect.cells().number(text) != Cells.INVALID || DateStyle.UNKNOWN.parse(text) != null) {
      return false;
    }
    int width = dialect.header().size();
    if (records.span() > 1) {
      // A sentence that was not quoted falls into several fields.
      boolean endsInText =
          dialect.cells().number(records.text(records.span() - 1, ISO_8859_1)) == Cells.INVALID;
      return SURE_NOTE.matcher(text).matches()
          && (endsInText || records.fields() != width)
          && (records.fields() != width || dialect.firstColumnIsNumeric());
    }
    // "Bob,," under a column of names is a row whose values are missing.
    return !first
        || records.fields() != width
        || dialect.firstColumnIsNumeric()
        || NOTE.matcher(text).matches();
  }
}
