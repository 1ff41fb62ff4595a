package linreg.format.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import linreg.context.Failure;
import linreg.context.Messages;
import linreg.engine.Workspace;
import linreg.format.bytes.DataFile;
import linreg.format.bytes.Spool;
import linreg.format.csv.CsvSource;
import linreg.format.csv.DialectDetector;
import linreg.format.csv.TextEncodings;
import linreg.format.json.JsonSource;
import linreg.format.libsvm.LibsvmSource;
import linreg.format.parquet.ParquetSource;
import linreg.format.sheet.SheetConverter;
import linreg.table.Column;
import linreg.table.ColumnNames;
import linreg.table.Quantities;
import linreg.table.ReadOptions;
import linreg.table.Source;
import linreg.table.Table;
import linreg.table.TypeInference;
import linreg.text.Words;

/** The way from a name on the command line to a table. */
public final class Tables {
  private static final int SNIFF_BYTES = 64 << 10;
  private static final int SHEET_ROWS_FOR_NAMES = 100;

  private Tables() {}

  /** A table whose types are guessed from its first rows, or declared by the options. */
  public static Table open(Workspace workspace, String name, ReadOptions options) {
    return open(workspace, name, options, List.of());
  }

  /** {@code expected} are the columns of a model, which give a LIBSVM file its width. */
  public static Table open(
      Workspace workspace, String name, ReadOptions options, List<String> expected) {
    InputFiles input = InputFiles.find(workspace, name);
    Opened opened = Opened.of(workspace, input.files(), options);
    Source source =
        switch (opened.format) {
          case LIBSVM -> new LibsvmSource(workspace, opened.files, options, expected);
          case JSON -> new JsonSource(workspace, opened.files, options);
          default -> opened.withoutSpark(workspace, input.declared(), Long.MAX_VALUE);
        };
    Table table = input.withFolderColumns(new Table(workspace, input.name(), source, options));
    return declare(
        table.isSparse() ? table : TypeInference.guess(table, workspace.messages()),
        options.types(),
        workspace.messages());
  }

  /** Fails now if there is no such input, for one that is opened only after long work. */
  public static void requirePresent(Workspace workspace, String name) {
    InputFiles.requirePresent(workspace, name);
  }

  /** The column names, found quickly and without Spark. For LIBSVM that is only the label. */
  public static List<String> columnNames(Workspace workspace, String name, ReadOptions options)
      throws IOException {
    InputFiles input = InputFiles.find(workspace, name);
    Opened opened = Opened.of(workspace, input.files().subList(0, 1), options);
    return switch (opened.format) {
      case LIBSVM -> List.of("label");
      case JSON -> JsonSource.firstKeys(opened.files.get(0));
      default ->
          opened.withoutSpark(workspace, input.declared(), SHEET_ROWS_FOR_NAMES).columns().stream()
              .map(Column::name)
              .toList();
    };
  }

  /** Columns that the command will derive are left to it. */
  private static Table declare(Table table, ReadOptions.Types types, Messages messages) {
    ColumnNames names =
        types.derived().stream().reduce(table.names(), ColumnNames::plus, (a, b) -> b);
    int[] categorical = names.list(types.categorical());
    int[] numeric = names.list(types.numeric());
    Table declared = table;
    for (int index :
        IntStream.concat(Arrays.stream(categorical), Arrays.stream(numeric)).toArray()) {
      boolean isNumeric = Arrays.stream(numeric).anyMatch(other -> other == index);
      if (isNumeric && Arrays.stream(categorical).anyMatch(other -> other == index)) {
        throw Failure.usage(
            Words.quote(names.all().get(index)) + " is in both --categorical and --numeric.");
      }
      if (index < table.width()) {
        declared =
            declared.withColumn(
                index,
                table.column(index).declaredAs(isNumeric ? Column.Kind.NUMBER : Column.Kind.TEXT));
      }
    }
    return table.isSparse()
        ? declared
        : Quantities.read(
            declared,
            Arrays.stream(numeric).filter(index -> index < table.width()).toArray(),
            messages);
  }

  /** Files of a known format, in an encoding that can be scanned. */
  private record Opened(ReadOptions.Format format, List<DataFile> files, ReadOptions options) {
    static Opened of(Workspace workspace, List<DataFile> files, ReadOptions options) {
      DataFile first = files.get(0);
      byte[] start = first.start(SNIFF_BYTES);
      ReadOptions.Format binary = FormatDetector.binary(first, start);
      if (binary == null) {
        Charset wide = TextEncodings.wide(start);
        Charset given = options.layout().encoding();
        if (given != null ? given.name().matches("(?i).*UTF-(16|32).*") : wide != null) {
          return converted(workspace, files, requireNonNull(wide != null ? wide : given), options);
        }
      }
      ReadOptions.Format format = FormatDetector.choose(first, start, binary, options);
      if (options.choice().sheet() != null && format != ReadOptions.Format.XLSX) {
        throw Failure.usage("--sheet is for xlsx files, and " + first.name() + " is none.");
      }
      if (format == ReadOptions.Format.JSON) {
        Charset charset =
            options.layout().encoding() != null
                ? options.layout().encoding()
                : TextEncodings.ofSample(start);
        if (!charset.equals(UTF_8)) {
          return converted(workspace, files, charset, options);
        }
      }
      return new Opened(format, files, options);
    }

    private static Opened converted(
        Workspace workspace, List<DataFile> files, Charset charset, ReadOptions options) {
      if (options.layout().encoding() == null) {
        workspace
            .messages()
            .note(files.get(0).name() + " is in " + charset.name() + " (--encoding).");
      }
      List<DataFile> copies =
          files.stream().map(file -> Spool.asUtf8(workspace, file, charset)).toList();
      return of(workspace, copies, options.forCopy(UTF_8, options.layout().delimiter()));
    }

    Source withoutSpark(
        Workspace workspace, List<ParquetSource.Declared> declared, long mostSheetRows) {
      if (format == ReadOptions.Format.PARQUET) {
        List<DataFile> unpacked =
            files.stream()
                .map(file -> file.gzip() ? Spool.of(workspace, file, file::copyTo) : file)
                .toList();
        return new ParquetSource(unpacked, declared, options);
      }
      if (format == ReadOptions.Format.XLSX) {
        List<DataFile> sheets =
            files.stream()
                .map(file -> SheetConverter.asCsv(workspace, file, options, mostSheetRows))
                .toList();
        return CsvSource.detect(
            workspace, sheets, options.forCopy(UTF_8, ','), DialectDetector.Origin.SHEET);
      }
      return CsvSource.detect(
          workspace,
          files,
          options,
          format == ReadOptions.Format.POINTS
              ? DialectDetector.Origin.POINTS
              : DialectDetector.Origin.DELIMITED);
    }
  }
}
