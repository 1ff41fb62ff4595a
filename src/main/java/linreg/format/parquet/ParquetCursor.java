package linreg.format.parquet;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import linreg.format.bytes.DataFile;
import linreg.table.CellReader;
import linreg.table.Tally;
import linreg.table.TextCursor;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.jspecify.annotations.Nullable;

/** The rows of one row group. A column is loaded when one of its cells is first asked for. */
final class ParquetCursor extends TextCursor {
  record Group(DataFile file, int number, long rows, long firstRow, long firstRowInFile)
      implements Serializable {}

  private final Group group;
  private final Tally tally;
  private final ParquetFileReader reader;
  private final List<ColumnDescriptor> descriptors;
  private final @Nullable ParquetColumn[] loaded;
  private long row = -1;

  ParquetCursor(Group group, CellReader cells, Tally tally) {
    super(cells);
    this.group = group;
    this.tally = tally;
    reader = ParquetSource.open(group.file());
    descriptors = ParquetSource.readable(reader);
    loaded = new ParquetColumn[descriptors.size()];
  }

  private ParquetColumn cell(int column) {
    try {
      ParquetColumn cell = loaded[column];
      if (cell == null) {
        cell = new ParquetColumn(load(descriptors.get(column)));
        loaded[column] = cell;
      }
      cell.moveTo(row);
      return cell;
    } catch (IOException | RuntimeException e) {
      throw ParquetSource.damaged(group.file(), e);
    }
  }

  private ColumnReader load(ColumnDescriptor column) throws IOException {
    FileMetaData file = reader.getFileMetaData();
    reader.setRequestedSchema(List.of(column));
    return new ColumnReadStoreImpl(
            reader.readRowGroup(group.number()),
            new DummyRecordConverter(file.getSchema()).getRootConverter(),
            file.getSchema(),
            file.getCreatedBy())
        .getColumnReader(column);
  }

  @Override
  public boolean next() {
    if (++row >= group.rows()) {
      return false;
    }
    tally.countRow();
    return true;
  }

  @Override
  public long index() {
    return group.firstRow() + row;
  }

  @Override
  public String place() {
    return group.file().name() + " row " + (group.firstRowInFile() + row + 1);
  }

  @Override
  public double number(int column) {
    ParquetColumn cell = cell(column);
    double value = cell.number();
    return Double.isFinite(value) ? cells.unlessMissing(value) : cells.number(cell.text());
  }

  @Override
  public String raw(int column) {
    return cell(column).text();
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
