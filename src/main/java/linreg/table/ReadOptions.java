package linreg.table;

import static java.util.Objects.requireNonNullElse;

import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the user said about the input. Null means "find out".
 *
 * @param sheet of a workbook
 * @param keepsEmptyRows whether a row of empty cells that has data below it is a row, and not a gap
 *     in the layout
 */
public record ReadOptions(
    @Nullable Format format,
    @Nullable String sheet,
    Layout layout,
    Spelling spelling,
    Types types,
    boolean skipBadRows,
    boolean keepsEmptyRows) {
  public static final ReadOptions DETECT =
      new ReadOptions(
          null,
          null,
          new Layout(null, null, null, null),
          new Spelling(null, null, List.of(), true),
          Types.NONE,
          false,
          false);

  /** The formats that can be read. */
  public enum Format {
    CSV,
    LIBSVM,
    POINTS,
    PARQUET,
    JSON,
    XLSX
  }

  /**
   * How text is cut into a table.
   *
   * @param delimiter a blank stands for runs of blanks
   * @param skip lines above the header
   */
  public record Layout(
      @Nullable Charset encoding,
      @Nullable Character delimiter,
      @Nullable Boolean header,
      @Nullable Integer skip) {}

  /** How cells are written: numbers, dates and missing values. */
  public record Spelling(
      @Nullable NumberStyle decimal,
      DateStyle.@Nullable Order dateOrder,
      List<String> missing,
      boolean defaultMissing) {}

  /** The columns whose types are given, as the options name them. */
  public record Types(List<String> categorical, List<String> numeric) {
    static final Types NONE = new Types(List.of(), List.of());
  }

  public CellReader cells(NumberStyle detected) {
    return CellReader.of(
        requireNonNullElse(spelling.decimal, detected), spelling.missing, spelling.defaultMissing);
  }

  /** For a format that spells numbers itself, so that {@code --decimal} has no say. */
  public CellReader cellsWithPoint() {
    return CellReader.of(
        spelling.decimal == NumberStyle.POINT ? NumberStyle.POINT : NumberStyle.POINT_ASSUMED,
        spelling.missing,
        spelling.defaultMissing);
  }

  ReadOptions skippingBadRows() {
    return new ReadOptions(format, sheet, layout, spelling, types, true, keepsEmptyRows);
  }

  /** For output that must line up with the input. */
  public ReadOptions keepingEmptyRows() {
    return new ReadOptions(format, sheet, layout, spelling, types, skipBadRows, true);
  }

  /** For scoring: the model says what is missing too, and which kind each column has. */
  public ReadOptions forModel(List<String> modelMissing, boolean modelDefaults) {
    List<String> both =
        Stream.concat(spelling.missing.stream(), modelMissing.stream()).distinct().toList();
    return new ReadOptions(
        format,
        sheet,
        layout,
        new Spelling(
            spelling.decimal, spelling.dateOrder, both, spelling.defaultMissing && modelDefaults),
        Types.NONE,
        skipBadRows,
        keepsEmptyRows);
  }

  /** For {@code --test}: {@code --csv} and {@code --libsvm} speak of the training file alone. */
  public ReadOptions forOtherFile() {
    return new ReadOptions(null, sheet, layout, spelling, types, skipBadRows, keepsEmptyRows);
  }

  /** For a file that linreg itself made of the input, whose layout it therefore knows. */
  public ReadOptions forCopy(Charset encoding, @Nullable Character delimiter) {
    return with(new Layout(encoding, delimiter, layout.header, layout.skip));
  }

  public ReadOptions withHeader(boolean present) {
    return with(new Layout(layout.encoding, layout.delimiter, present, layout.skip));
  }

  private ReadOptions with(Layout newLayout) {
    return new ReadOptions(format, sheet, newLayout, spelling, types, skipBadRows, keepsEmptyRows);
  }
}
