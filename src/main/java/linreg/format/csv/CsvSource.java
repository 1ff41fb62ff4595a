package linreg.format.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import linreg.context.Failure;
import linreg.engine.Workspace;
import linreg.format.bytes.ByteRange;
import linreg.format.bytes.DataFile;
import linreg.format.bytes.RangeIndex;
import linreg.format.bytes.Spool;
import linreg.table.Column;
import linreg.table.Limits;
import linreg.table.Part;
import linreg.table.PartColumns;
import linreg.table.ReadOptions;
import linreg.table.Source;
import linreg.text.Words;
import org.jspecify.annotations.Nullable;

/** One or more delimited files, each in its own dialect, whose columns are matched by name. */
public final class CsvSource implements Source {
  private static final int SAMPLE_BYTES = 256 << 10;

  private final Workspace workspace;
  private final LinkedHashMap<DataFile, Dialect> dialects = new LinkedHashMap<>();
  private final Map<DataFile, int[]> orders = new HashMap<>();
  private final List<Column> columns;
  private @Nullable RangeIndex<Boolean> index;

  public CsvSource(
      Workspace workspace,
      List<DataFile> files,
      ReadOptions options,
      DialectDetector.Origin origin) {
    this.workspace = workspace;
    List<Column> first = null;
    ReadOptions known = options;
    for (DataFile file : files) {
      workspace.context().cancellation().check();
      DataFile scannable = add(file, known, origin);
      if (scannable == null) {
        continue;
      }
      Dialect dialect = requireNonNull(dialects.get(scannable));
      List<Column> own = Column.fromHeader(dialect.header());
      if (first == null) {
        first = own;
        known =
            origin == DialectDetector.Origin.POINTS
                ? options
                : options.withHeader(dialect.hasHeader());
        announce(file, dialect, own);
      }
      orders.put(scannable, PartColumns.order(files.get(0).name(), first, file.name(), own));
    }
    if (first == null) {
      throw Failure.data(
          files.get(0).name()
              + (options.layout().skip() == null
                  ? " is empty."
                  : " has no lines after those that --skip passes over."));
    }
    columns = first;
  }

  /** Returns the file to scan, which may be a copy in UTF-8; null if it has no record. */
  private @Nullable DataFile add(
      DataFile file, ReadOptions options, DialectDetector.Origin origin) {
    Dialect dialect = detect(file, options, origin);
    if (dialect == null) {
      return null;
    }
    Charset charset = Charset.forName(dialect.encoding());
    if (!TextEncodings.isScannable(charset, dialect.syntax())) {
      return add(
          Spool.asUtf8(workspace, file, charset),
          options.forCopy(UTF_8, dialect.syntax().delimiter()),
          origin);
    }
    if (dialect.doubt() != null) {
      workspace.messages().warn(dialect.doubt());
    }
    dialects.put(file, dialect);
    return file;
  }

  /** Takes a larger sample while the rows are so long that it holds too few. */
  private static @Nullable Dialect detect(
      DataFile file, ReadOptions options, DialectDetector.Origin origin) {
    for (int size = SAMPLE_BYTES; ; size *= 8) {
      byte[] sample = file.start(size);
      boolean last = sample.length < size || size >= Limits.ROW_BYTES;
      if (last || countLines(sample) > 10 + requireNonNullElse(options.layout().skip(), 0)) {
        Optional<Dialect> dialect =
            DialectDetector.detect(file.name(), sample, sample.length < size, options, origin);
        if (dialect.isPresent() || sample.length < size) {
          return dialect.orElse(null);
        }
        if (last) {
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

  private void announce(DataFile file, Dialect dialect, List<Column> own) {
    List<String> remarks = new ArrayList<>(dialect.remarks());
    List<String> renamed =
        IntStream.range(0, own.size())
            .filter(
                i -> !own.get(i).unnamed() && !own.get(i).name().equals(dialect.header().get(i)))
            .mapToObj(i -> own.get(i).name())
            .toList();
    if (!renamed.isEmpty()) {
      remarks.add("repeated names, read as " + Words.some(renamed));
    }
    if (!remarks.isEmpty()) {
      workspace.messages().note(file.name() + " has " + String.join("; ", remarks) + ".");
    }
  }

  @Override
  public List<Column> columns() {
    return columns;
  }

  @Override
  public long bytes() {
    return DataFile.unpackedSize(dialects.keySet());
  }

  @Override
  public List<Part> unindexedParts() {
    return whole().stream().map(this::part).toList();
  }

  @Override
  public List<Part> parts() {
    List<ByteRange> pieces = pieces();
    return (pieces.size() == 1 ? pieces : index().ranges()).stream().map(this::part).toList();
  }

  @Override
  public long rowCount() {
    return index().rows();
  }

  private List<ByteRange> whole() {
    return dialects.entrySet().stream()
        .map(
            entry ->
                ByteRange.from(
                    entry.getKey(), entry.getValue().dataOffset(), entry.getValue().dataLine()))
        .toList();
  }

  private List<ByteRange> pieces() {
    return whole().stream().flatMap(range -> range.cut().stream()).toList();
  }

  private RangeIndex<Boolean> index() {
    if (index == null) {
      Map<DataFile, Dialect> all = dialects;
      index =
          RangeIndex.build(
              workspace.indexingJobs(bytes()),
              pieces(),
              range -> CsvBlockReader.measure(requireNonNull(all.get(range.file())), range));
    }
    return index;
  }

  private Part part(ByteRange range) {
    Dialect dialect = requireNonNull(dialects.get(range.file()));
    return PartColumns.reordered(
        tally -> new CsvBlockReader(dialect, range, tally),
        requireNonNull(orders.get(range.file())));
  }
}
