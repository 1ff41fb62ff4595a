package linreg.table;

import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the user said about the input. Null means "find out".
 *
 * @param delimiter a blank stands for runs of blanks
 * @param skip lines above the header
 */
public record ReadOptions(
    @Nullable Format format,
    @Nullable Charset encoding,
    @Nullable Character delimiter,
    @Nullable NumberStyle decimal,
    @Nullable Boolean header,
    @Nullable Integer skip,
    @Nullable String sheet,
    DateStyle.@Nullable Order dateOrder,
    List<String> missing,
    boolean defaultMissing,
    List<String> categorical,
    List<String> numeric,
    boolean skipBadRows) {

  public static final ReadOptions DETECT =
      new ReadOptions(
          null, null, null, null, null, null, null, null, List.of(), true, List.of(), List.of(),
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

  public CellReader cells(NumberStyle detected) {
    return CellReader.of(decimal != null ? decimal : detected, missing, defaultMissing);
  }

  /** For a format that spells numbers itself, so that {@code --decimal} has no say. */
  public CellReader cellsWithPoint() {
    return CellReader.of(
        decimal == NumberStyle.POINT ? decimal : NumberStyle.POINT_ASSUMED,
        missing,
        defaultMissing);
  }

  ReadOptions skippingBadRows() {
    return new ReadOptions(
        format,
        encoding,
        delimiter,
        decimal,
        header,
        skip,
        sheet,
        dateOrder,
        missing,
        defaultMissing,
        categorical,
        numeric,
        true);
  }

  /** For scoring: the model says what is missing too, and which kind each column has. */
  public ReadOptions forModel(List<String> modelMissing, boolean modelDefaults) {
    List<String> both = Stream.concat(missing.stream(), modelMissing.stream()).distinct().toList();
    return new ReadOptions(
        format,
        encoding,
        delimiter,
        decimal,
        header,
        skip,
        sheet,
        dateOrder,
        both,
        defaultMissing && modelDefaults,
        List.of(),
        List.of(),
        skipBadRows);
  }

  /** For a file that linreg itself made of the input, whose spelling it therefore knows. */
  public ReadOptions spelled(Charset newEncoding, @Nullable Character newDelimiter) {
    return new ReadOptions(
        format,
        newEncoding,
        newDelimiter,
        decimal,
        header,
        skip,
        sheet,
        dateOrder,
        missing,
        defaultMissing,
        categorical,
        numeric,
        skipBadRows);
  }

  /** For {@code --test}: {@code --csv} and {@code --libsvm} speak of the training file alone. */
  public ReadOptions forOtherFile() {
    return new ReadOptions(
        null,
        encoding,
        delimiter,
        decimal,
        header,
        skip,
        sheet,
        dateOrder,
        missing,
        defaultMissing,
        categorical,
        numeric,
        skipBadRows);
  }

  public ReadOptions withHeader(boolean present) {
    return new ReadOptions(
        format,
        encoding,
        delimiter,
        decimal,
        present,
        skip,
        sheet,
        dateOrder,
        missing,
        defaultMissing,
        categorical,
        numeric,
        skipBadRows);
  }
}
