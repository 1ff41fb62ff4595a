package linreg.format.sheet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import linreg.context.Failure;
import linreg.context.Messages;
import linreg.engine.Workspace;
import linreg.format.bytes.DataFile;
import linreg.format.bytes.Spool;
import linreg.storage.Location;
import linreg.table.DateStyle;
import linreg.table.Limits;
import linreg.table.NumberStyle;
import linreg.table.ReadOptions;
import linreg.text.Decimals;
import linreg.text.Names;
import linreg.text.Words;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/**
 * Streams one sheet of an xlsx workbook into a temporary CSV file with a line for each row, so that
 * titles, footers and types are found as in any other, and later passes are quick.
 */
public final class SheetConverter {
  private static final Pattern FORMAT_LITERAL = Pattern.compile("\"[^\"]*\"|\\[[^\\]]*]|[\\\\_*].");

  /** The empty columns left of the table, and the columns up to its right edge. */
  private record Bounds(int margin, int width) {}

  private SheetConverter() {}

  public static DataFile asCsv(
      Workspace workspace, DataFile workbook, ReadOptions reading, long mostRows) {
    DataFile local =
        workbook.gzip() || !"file".equals(workbook.location().uri().getScheme())
            ? Spool.in(
                workspace.storage().localScratch(),
                workspace,
                workbook.number(),
                workbook.name(),
                workbook::copyTo)
            : workbook;
    File file = new File(local.location().uri());
    Location ragged = workspace.storage().localScratch().resolve("rows");
    return Spool.of(
        workspace,
        workbook,
        out -> {
          Bounds bounds;
          try (DataOutputStream rows =
              new DataOutputStream(new BufferedOutputStream(ragged.create()))) {
            ReadingOptions options = new ReadingOptions(checkAndFindStyles(workbook, file), false);
            try (ReadableWorkbook book = new ReadableWorkbook(file, options)) {
              bounds =
                  copyRows(
                      choose(workspace.messages(), workbook, book, reading.choice().sheet()),
                      mostRows,
                      reading.spelling().decimal() == NumberStyle.COMMA,
                      rows,
                      workbook);
            }
          } catch (Failure failure) {
            throw failure;
          } catch (IOException | RuntimeException e) {
            throw Failure.data(
                workbook.name()
                    + " cannot be read as an xlsx workbook: "
                    + Failure.reason(e)
                    + ".\nIf it opens in a spreadsheet, save it again as .xlsx or CSV.",
                e);
          }
          pad(ragged, bounds, out);
        });
  }

  /** Refuses a workbook that is too large, and says whether it has the styles that mark dates. */
  private static boolean checkAndFindStyles(DataFile workbook, File file) throws IOException {
    try (ZipFile zip = new ZipFile(file)) {
      long shared =
          zip.stream()
              .filter(entry -> entry.getName().contains("sharedStrings"))
              .mapToLong(ZipEntry::getSize)
              .sum();
      if (zip.stream().mapToLong(ZipEntry::getSize).sum() > Limits.XLSX_BYTES
          || shared > Limits.XLSX_SHARED_TEXT_BYTES) {
        throw tooLarge(workbook);
      }
      return zip.stream().anyMatch(entry -> entry.getName().matches("(?i)xl/styles\\d*\\.xml"));
    }
  }

  private static Failure tooLarge(DataFile workbook) {
    return Failure.data(
        workbook.name()
            + " unpacks to more than the limit of "
            + (Limits.XLSX_BYTES >> 30)
            + " GB, or "
            + (Limits.XLSX_SHARED_TEXT_BYTES >> 20)
            + " MB of distinct text. Save the sheet as CSV.");
  }

  private static Sheet choose(
      Messages messages, DataFile workbook, ReadableWorkbook book, @Nullable String wanted) {
    List<Sheet> sheets = book.getSheets().toList();
    List<String> names = sheets.stream().map(Sheet::getName).toList();
    if (wanted == null) {
      Sheet first =
          sheets.stream()
              .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
              .findFirst()
              .orElse(sheets.get(0));
      if (sheets.size() > 1) {
        messages.note(
            workbook.name()
                + " has the sheets "
                + Words.some(names)
                + "; reading "
                + Words.quote(first.getName())
                + " (--sheet).");
      }
      return first;
    }
    int index = Names.find(wanted, names);
    if (index < 0) {
      throw Failure.data(
          workbook.name()
              + " has no sheet "
              + Words.quote(wanted)
              + "."
              + Names.suggestion(wanted, names)
              + "\nIts sheets are: "
              + Words.some(names)
              + ".");
    }
    return sheets.get(index);
  }

  /**
   * Writes each row as its field count and its CSV bytes, as the width is known only at the end.
   */
  private static Bounds copyRows(
      Sheet sheet, long mostRows, boolean decimalComma, DataOutputStream out, DataFile workbook)
      throws IOException {
    int width = 0;
    long bytes = 0;
    int margin = Integer.MAX_VALUE;
    try (Stream<Row> rows = sheet.openStream()) {
      for (Iterator<Row> all = rows.limit(mostRows).iterator(); all.hasNext(); ) {
        Row row = all.next();
        List<String> cells =
            IntStream.range(0, row.getCellCount())
                .mapToObj(i -> text(row.getCell(i), decimalComma))
                .toList();
        int span = cells.size();
        while (span > 0 && cells.get(span - 1).isEmpty()) {
          span--;
        }
        if (span > 0) {
          byte[] line = String.join(",", cells.subList(0, span)).getBytes(UTF_8);
          bytes += line.length;
          if (bytes > Limits.XLSX_BYTES) {
            throw tooLarge(workbook);
          }
          out.writeInt(row.getRowNum());
          out.writeInt(span);
          out.writeInt(line.length);
          out.write(line);
          width = Math.max(width, span);
          margin = Math.min(margin, (int) cells.stream().takeWhile(String::isEmpty).count());
        }
      }
    }
    out.writeInt(-1);
    return new Bounds(margin, width);
  }

  /** A sheet leaves out the empty cells at the end of a row, and CSV may not. */
  private static void pad(Location ragged, Bounds bounds, OutputStream out) throws IOException {
    try (DataInputStream in = new DataInputStream(new BufferedInputStream(ragged.read(0)))) {
      int line = 1;
      for (int row = in.readInt(); row >= 0; row = in.readInt()) {
        for (; line < row; line++) {
          out.write('\n');
        }
        int span = in.readInt();
        byte[] cells = in.readNBytes(in.readInt());
        out.write(cells, bounds.margin(), cells.length - bounds.margin());
        out.write((",".repeat(bounds.width() - span) + "\n").getBytes(UTF_8));
        line++;
      }
    }
  }

  /** A formula gives the value that was cached when the workbook was saved. */
  private static String text(@Nullable Cell cell, boolean decimalComma) {
    if (cell == null || cell.getValue() == null) {
      return cell == null || cell.getRawValue() == null ? "" : quoted(cell.getRawValue());
    }
    if (cell.getValue() instanceof BigDecimal number) {
      // A long identifier keeps all its digits.
      String text =
          number.scale() == 0 && number.precision() > 15
              ? number.toString()
              : numberOrDate(cell, number.doubleValue());
      // --decimal is meant for numbers that were typed as text, and must not change the real ones.
      return decimalComma ? quoted(text.replace('.', ',')) : text;
    }
    return cell.getValue() instanceof Boolean flag
        ? (flag ? "TRUE" : "FALSE")
        : quoted(cell.getValue().toString());
  }

  private static String numberOrDate(Cell cell, double value) {
    int id = requireNonNullElse(cell.getDataFormatId(), 0);
    String format =
        id == 0
            ? ""
            : FORMAT_LITERAL
                .matcher(requireNonNullElse(cell.getDataFormatString(), ""))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
    boolean builtInDate =
        (id >= 14 && id <= 17)
            || id == 22
            || (id >= 27 && id <= 31)
            || (id >= 34 && id <= 36)
            || (id >= 50 && id <= 58);
    if (value >= 1
        && (builtInDate
            || format.contains("y")
            || format.contains("d")
            || format.contains("mmm"))) {
      return DateStyle.format(cell.asDate());
    }
    return Decimals.exact(value);
  }

  private static String quoted(String text) {
    return text.isEmpty() ? "" : '"' + text.replace("\"", "\"\"") + '"';
  }
}
