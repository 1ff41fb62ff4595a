package linreg.format.parquet;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import linreg.context.Failure;
import linreg.context.Messages;
import linreg.format.bytes.DataFile;
import linreg.storage.ParquetFiles;
import linreg.table.CellReader;
import linreg.table.Column;
import linreg.table.Part;
import linreg.table.PartColumns;
import linreg.table.ReadOptions;
import linreg.table.Source;
import linreg.text.Words;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;

/**
 * Parquet files. The fields of a struct are columns named {@code a.b}; lists and maps are not read.
 */
public final class ParquetSource implements Source {
  private final List<Column> columns;
  private final List<Part> parts = new ArrayList<>();
  private long rows;

  public ParquetSource(Messages messages, List<DataFile> files, ReadOptions options) {
    CellReader cells = options.cellsWithPoint();
    List<Column> first = null;
    for (DataFile file : files) {
      try (ParquetFileReader reader = open(file)) {
        List<Column> own =
            Column.fromHeader(
                readable(reader).stream()
                    .map(column -> String.join(".", column.getPath()))
                    .toList());
        if (first == null) {
          first = own;
          warnOfLists(messages, file, reader);
        }
        int[] order = PartColumns.order(files.get(0).name(), first, file.name(), own);
        long rowInFile = 0;
        for (int i = 0; i < reader.getRowGroups().size(); i++) {
          BlockMetaData block = reader.getRowGroups().get(i);
          ParquetBlockReader.Group group =
              new ParquetBlockReader.Group(file, i, block.getRowCount(), rows, rowInFile);
          parts.add(
              PartColumns.reordered(
                  tally -> new ParquetBlockReader(group, order.length, cells, tally), order));
          rows += block.getRowCount();
          rowInFile += block.getRowCount();
        }
      } catch (IOException e) {
        throw damaged(file, e);
      }
    }
    columns = requireNonNull(first);
  }

  static ParquetFileReader open(DataFile file) {
    try {
      file.checkUnchanged();
      ParquetReadOptions options =
          ParquetReadOptions.builder(new PlainParquetConfiguration())
              .usePageChecksumVerification(true)
              .build();
      return ParquetFileReader.open(ParquetFiles.input(file.location(), file.size()), options);
    } catch (IOException | RuntimeException e) {
      throw damaged(file, e);
    }
  }

  static Failure damaged(DataFile file, Exception cause) {
    return cause instanceof Failure failure
        ? failure
        : Failure.data(
            file.name()
                + " is a damaged or incomplete Parquet file, or none at all. Copy or write it"
                + " again.",
            cause);
  }

  static List<ColumnDescriptor> readable(ParquetFileReader reader) {
    return reader.getFileMetaData().getSchema().getColumns().stream()
        .filter(column -> column.getMaxRepetitionLevel() == 0)
        .toList();
  }

  private static void warnOfLists(Messages messages, DataFile file, ParquetFileReader reader) {
    List<String> lists =
        reader.getFileMetaData().getSchema().getColumns().stream()
            .filter(column -> column.getMaxRepetitionLevel() > 0)
            .map(column -> column.getPath()[0])
            .distinct()
            .toList();
    if (!lists.isEmpty()) {
      messages.warn(
          file.name()
              + " has lists, maps or vectors, which linreg does not read: "
              + Words.some(lists)
              + ".");
    }
  }

  @Override
  public List<Column> columns() {
    return columns;
  }

  @Override
  public long bytes() {
    return Source.bytesOfCells(rows, columns.size());
  }

  @Override
  public List<Part> parts() {
    return parts;
  }

  @Override
  public long rowCount() {
    return rows;
  }
}
