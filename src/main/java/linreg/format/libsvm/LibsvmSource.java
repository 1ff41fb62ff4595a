package linreg.format.libsvm;

import java.io.Serializable;
import java.util.AbstractList;
import java.util.List;
import java.util.regex.Pattern;
import linreg.engine.Workspace;
import linreg.format.bytes.ByteRange;
import linreg.format.bytes.DataFile;
import linreg.format.bytes.RangeIndex;
import linreg.table.CellReader;
import linreg.table.Column;
import linreg.table.Part;
import linreg.table.ReadOptions;
import linreg.table.Source;

/** Lines of {@code label index:value …}. One pass finds the width. */
public final class LibsvmSource implements Source {
  private static final Pattern FEATURE_NAME = Pattern.compile("x(0|[1-9]\\d{0,6})");

  private final RangeIndex<Width> index;
  private final CellReader cells;
  private final Width width;
  private final long bytes;

  /** The lowest index is 1 unless 0 occurs. */
  record Width(int lowest, int highest) implements Serializable {
    static final Width NONE = new Width(1, 0);

    Width including(int index) {
      return index >= lowest && index <= highest
          ? this
          : new Width(Math.min(lowest, index), Math.max(highest, index));
    }
  }

  /** {@code expected} are a model's columns, which are 0 where this input never mentions them. */
  public LibsvmSource(
      Workspace workspace, List<DataFile> files, ReadOptions options, List<String> expected) {
    CellReader reader = options.cellsWithPoint();
    cells = reader;
    bytes = DataFile.unpackedSize(files);
    List<ByteRange> pieces =
        files.stream().flatMap(file -> ByteRange.from(file, 0, 1).cut().stream()).toList();
    index =
        RangeIndex.build(
            workspace.jobs(bytes), pieces, range -> LibsvmCursor.measure(range, reader));
    Width all = Width.NONE;
    for (Width found : index.findings()) {
      all =
          new Width(
              Math.min(all.lowest(), found.lowest()), Math.max(all.highest(), found.highest()));
    }
    for (String name : expected) {
      all = featureIndex(name) < 0 ? all : all.including(featureIndex(name));
    }
    width = all;
  }

  /** The index in a name such as {@code x12}; -1 for any other name. */
  public static int featureIndex(String name) {
    return FEATURE_NAME.matcher(name).matches() ? Integer.parseInt(name.substring(1)) : -1;
  }

  @Override
  public List<Column> columns() {
    return new AbstractList<>() {
      @Override
      public Column get(int column) {
        return Column.declared(
            column == 0 ? "label" : "x" + (column - 1 + width.lowest()), Column.Kind.NUMBER);
      }

      @Override
      public int size() {
        return width.highest() - width.lowest() + 2;
      }
    };
  }

  @Override
  public long bytes() {
    return bytes;
  }

  @Override
  public Part head() {
    return parts().get(0);
  }

  @Override
  public List<Part> parts() {
    CellReader reader = cells;
    int lowest = width.lowest();
    return index.ranges().stream()
        .<Part>map(range -> tally -> new LibsvmCursor(range, reader, lowest, tally))
        .toList();
  }

  @Override
  public long rowCount() {
    return index.rows();
  }

  @Override
  public boolean isSparse() {
    return true;
  }
}
