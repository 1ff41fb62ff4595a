package linreg.format.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import linreg.context.Failure;
import linreg.engine.Workspace;
import linreg.format.bytes.DataFile;
import linreg.format.bytes.Spool;
import linreg.table.Limits;
import linreg.table.ReadOptions;
import linreg.text.Words;

/**
 * Finds the tables of one file that are to be read: the first, or those that {@code --block} asks
 * for.
 */
final class FileTables {
  private static final int SAMPLE_BYTES = 256 << 10;
  private static final int FEWEST_LINES = 10;

  /** {@code file} may be a copy in UTF-8. */
  record Found(DataFile file, Detection detection, Dialect dialect) {}

  private FileTables() {}

  /** Empty if the file has no record. */
  static List<Found> of(
      Workspace workspace, DataFile file, ReadOptions options, DialectDetector.Origin origin) {
    Detection first =
        detect(file, new RowFinder.NextTable(new Line.Place(0, 1), -1), options, origin)
            .orElse(null);
    if (first == null) {
      return List.of();
    }
    Dialect dialect = first.dialect();
    Charset charset = Charset.forName(dialect.encoding());
    if (!TextEncodings.isScannable(charset, dialect.syntax())) {
      return of(
          workspace,
          Spool.asUtf8(workspace, file, charset),
          options.forCopy(UTF_8, dialect.syntax().delimiter()),
          origin);
    }
    Integer block = options.choice().block();
    return block == null
        ? List.of(new Found(file, first, dialect))
        : choose(
            workspace,
            new Found(file, first, dialect),
            block,
            options.forLaterTable(dialect.encodingShown() ? charset : null),
            origin);
  }

  private static List<Found> choose(
      Workspace workspace,
      Found first,
      int block,
      ReadOptions options,
      DialectDetector.Origin origin) {
    DataFile file = first.file;
    List<Found> tables = new ArrayList<>();
    for (Found table = first;
        table != null && (block == ReadOptions.Choice.ALL_BLOCKS || tables.size() < block); ) {
      Optional<RowFinder.NextTable> next =
          RowFinder.findNextTable(table.dialect, file, workspace.context().cancellation());
      Dialect above = table.dialect;
      tables.add(
          new Found(
              file,
              table.detection,
              above.endingAt(next.map(found -> found.start().offset()).orElse(Long.MAX_VALUE))));
      table =
          next.flatMap(
                  found ->
                      detect(
                          file, found, options.withDelimiter(above.syntax().delimiter()), origin))
              .map(found -> new Found(file, found, below(above, found.dialect())))
              .orElse(null);
    }
    if (block > tables.size()) {
      throw Failure.data(
          "--block "
              + block
              + ": "
              + file.name()
              + " has "
              + Words.count(tables.size(), "table")
              + ".");
    }
    return block == ReadOptions.Choice.ALL_BLOCKS ? tables : List.of(tables.get(block - 1));
  }

  /** A table with a title alone has the names of the one above it. */
  private static Dialect below(Dialect above, Dialect own) {
    return !own.layout().hasHeader() && own.header().size() == above.header().size()
        ? own.named(above.header())
        : own;
  }

  /**
   * Takes a larger sample while the rows are so long, or the comments so many, that it holds too
   * few.
   */
  private static Optional<Detection> detect(
      DataFile file,
      RowFinder.NextTable table,
      ReadOptions options,
      DialectDetector.Origin origin) {
    for (int size = SAMPLE_BYTES; ; size *= 8) {
      byte[] sample = file.read(table.start().offset(), size);
      boolean isWhole = sample.length < size;
      if (isWhole
          || size >= Limits.ROW_BYTES
          || countLines(sample) > FEWEST_LINES + requireNonNullElse(options.layout().skip(), 0)) {
        Optional<Detection> found =
            DialectDetector.detect(
                file.name(),
                new DialectDetector.Start(sample, isWhole, table.start(), table.headLines()),
                options,
                origin);
        if (found.isPresent() || isWhole) {
          return found;
        }
        if (size >= Limits.ROW_BYTES) {
          throw Failure.data(
              file.name()
                  + " has no complete row in its first "
                  + (size >> 20)
                  + " MB, the limit for a row, or more than the limit of "
                  + Words.count(Limits.COLUMNS, "column")
                  + ". Look for a quote that is never closed.");
        }
      }
    }
  }

  private static long countLines(byte[] sample) {
    return IntStream.range(0, sample.length)
        .filter(i -> sample[i] == '\n' || sample[i] == '\r')
        .limit(Limits.COLUMNS)
        .count();
  }
}
