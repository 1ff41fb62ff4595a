package linreg.format.parquet;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import linreg.format.CellType;
import linreg.format.PieceFormat;
import linreg.format.PieceJoiner;
import linreg.storage.Location;
import linreg.storage.ParquetFiles;
import linreg.table.Block;
import linreg.table.CellReader;
import linreg.table.Cells;
import linreg.table.Column;
import linreg.table.DateStyle;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * Parquet with Snappy. Pieces are joined by copying their row groups.
 *
 * @param types of the columns that are not copied as they were stored
 * @param marked what {@code --na} calls missing, which becomes null in a copied column too
 */
public record ParquetFormat(
    List<Column> columns, Map<Integer, CellType> types, @Nullable CellReader marked)
    implements PieceFormat {
  /** Writes one row of one column. */
  private interface CellWriter {
    void write(int row);
  }

  /** Whether the column's cells are copied, so that their type need not be found. */
  public static boolean copies(Column column) {
    return column.stored() instanceof ParquetSchema.Stored;
  }

  @Override
  public Writer open(Location piece, boolean startsFile) throws IOException {
    OutputSchema schema = new OutputSchema(columns, types);
    List<List<ColumnDescriptor>> leaves = schema.leaves();
    RowGroupWriter file = new RowGroupWriter(piece, schema.message());
    return new Writer() {
      @Override
      public void write(Block block) throws IOException {
        CellWriter[] writers = new CellWriter[columns.size()];
        for (int i = 0; i < writers.length; i++) {
          List<ColumnWriter> out = leaves.get(i).stream().map(file::writerOf).toList();
          writers[i] =
              types.containsKey(i)
                  ? converter(i, block, out.get(0))
                  : copier(i, block.column(i), schema, out);
        }
        for (int row = 0; row < block.size(); row++) {
          for (CellWriter writer : writers) {
            writer.write(row);
          }
          file.endRow();
        }
        file.endBlock();
      }

      @Override
      public void close() throws IOException {
        file.close();
      }
    };
  }

  private CellWriter copier(int index, Cells cells, OutputSchema schema, List<ColumnWriter> out) {
    if (!(cells.origin() instanceof ParquetCells stored)) {
      // This file of the table is older than the column.
      return row -> out.forEach(leaf -> leaf.writeNull(0, 0));
    }
    ParquetSchema.Field field = requireNonNull(schema.storedField(index));
    boolean withinStructs = schema.isWithinStructs(index);
    CellReader tokens =
        field.isCollection()
                || (withinStructs && field.type().isRepetition(Type.Repetition.REQUIRED))
            ? null
            : marked;
    return row -> {
      if (tokens != null && !cells.raw(row).isBlank() && tokens.text(cells.raw(row)) == null) {
        out.get(0).writeNull(0, withinStructs ? field.level() - 1 : 0);
      } else {
        stored.copy(cells.rowInOrigin(row), withinStructs, out);
      }
    };
  }

  private CellWriter converter(int index, Block block, ColumnWriter out) {
    Column column = columns.get(index);
    Cells cells = block.column(index);
    CellType type = requireNonNull(types.get(index));
    return row -> {
      if (column.isMissing(cells, row)) {
        out.writeNull(0, 0);
        return;
      }
      switch (type) {
        case LONG -> out.write(CellType.wholeNumber(cells, row), 0, 1);
        case DOUBLE -> out.write(cells.numbers()[row], 0, 1);
        case BOOLEAN -> out.write(Boolean.parseBoolean(cells.text(row)), 0, 1);
        case DATE ->
            out.write(
                (int) requireNonNull(column.date(block, cells, row)).toLocalDate().toEpochDay(),
                0,
                1);
        case TIMESTAMP ->
            out.write(DateStyle.toMicros(requireNonNull(column.date(block, cells, row))), 0, 1);
        case TEXT -> out.write(Binary.fromString(column.copy(cells, row)), 0, 1);
      }
    };
  }

  public PieceJoiner joinInto(Location target) throws IOException {
    ParquetFileWriter writer =
        RowGroupWriter.startFile(target, new OutputSchema(columns, types).message());
    return new PieceJoiner() {
      @Override
      public void add(Location piece) throws IOException {
        writer.appendFile(ParquetFiles.input(piece, requireNonNull(piece.status()).size()));
      }

      @Override
      public void close() throws IOException {
        writer.end(Map.of());
      }
    };
  }
}
