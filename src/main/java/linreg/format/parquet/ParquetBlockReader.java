package linreg.format.parquet;

import java.io.IOException;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linreg.format.bytes.DataFile;
import linreg.table.BlockReader;
import linreg.table.CellReader;
import linreg.table.Cells;
import linreg.table.Tally;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.hadoop.ParquetFileReader;

/** The rows of one row group. A column is loaded when its cells are first asked for. */
final class ParquetBlockReader extends BlockReader {
  record Group(DataFile file, int number, long rows, long firstRow, long firstRowInFile)
      implements Serializable {}

  private final Group group;
  private final CellReader cells;
  private final ParquetFileReader reader;
  private final List<ColumnDescriptor> descriptors;
  private final Map<Integer, ParquetCells> loaded = new HashMap<>();
  private long blockStart;
  private long nextRow;

  ParquetBlockReader(Group group, int width, CellReader cells, Tally tally) {
    super(group.file().number(), group.firstRow(), width, tally);
    this.group = group;
    this.cells = cells;
    reader = ParquetSource.open(group.file());
    descriptors = ParquetSource.readable(reader);
  }

  @Override
  protected void readBlock() {
    blockStart = nextRow;
    while (hasRoom() && nextRow < group.rows()) {
      addRow(group.firstRowInFile() + ++nextRow);
    }
  }

  @Override
  protected String placeOf(long row) {
    return group.file().name() + " row " + row;
  }

  @Override
  public Cells column(int index) {
    try {
      ParquetCells column = loaded.get(index);
      if (column == null) {
        ColumnDescriptor descriptor = descriptors.get(index);
        reader.setRequestedSchema(List.of(descriptor));
        ParquetPages pages =
            new ParquetPages(
                descriptor, reader.readRowGroup(group.number()).getPageReader(descriptor));
        column = new ParquetCells(this, cells, descriptor.getPrimitiveType(), pages, capacity);
        loaded.put(index, column);
      }
      column.load(blockStart, size());
      return column;
    } catch (IOException | RuntimeException e) {
      throw ParquetSource.damaged(group.file(), e);
    }
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
