package linreg.format.parquet;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import linreg.format.CellType;
import linreg.format.PieceFormat;
import linreg.format.PieceJoiner;
import linreg.storage.Location;
import linreg.storage.ParquetFiles;
import linreg.table.Block;
import linreg.table.Cells;
import linreg.table.Column;
import linreg.table.DateStyle;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/** Parquet with Snappy. Pieces are joined by copying their row groups. */
public record ParquetFormat(List<Column> columns, List<CellType> types) implements PieceFormat {
  private static final long ROW_GROUP_BYTES = 32 << 20;

  private MessageType schema() {
    return new MessageType(
        "table",
        IntStream.range(0, columns.size())
            .mapToObj(i -> field(columns.get(i).name(), types.get(i)))
            .toList());
  }

  private static Type field(String name, CellType type) {
    return switch (type) {
      case LONG -> Types.optional(PrimitiveTypeName.INT64).named(name);
      case DOUBLE -> Types.optional(PrimitiveTypeName.DOUBLE).named(name);
      case BOOLEAN -> Types.optional(PrimitiveTypeName.BOOLEAN).named(name);
      case DATE ->
          Types.optional(PrimitiveTypeName.INT32).as(LogicalTypeAnnotation.dateType()).named(name);
      case TIMESTAMP ->
          Types.optional(PrimitiveTypeName.INT64)
              .as(LogicalTypeAnnotation.timestampType(false, LogicalTypeAnnotation.TimeUnit.MICROS))
              .named(name);
      case TEXT ->
          Types.optional(PrimitiveTypeName.BINARY)
              .as(LogicalTypeAnnotation.stringType())
              .named(name);
    };
  }

  @Override
  public Writer open(Location piece, boolean startsFile) throws IOException {
    ParquetWriter<RowOfBlock> writer =
        ParquetFiles.writer(piece, schema(), Map.of(), this::writeFields)
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .withRowGroupSize(ROW_GROUP_BYTES)
            .build();
    return new Writer() {
      @Override
      public void write(Block block) throws IOException {
        Cells[] cells = block.columns(columns.size());
        for (int row = 0; row < block.size(); row++) {
          writer.write(new RowOfBlock(block, cells, row));
        }
      }

      @Override
      public void close() throws IOException {
        writer.close();
      }
    };
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record RowOfBlock(Block block, Cells[] cells, int row) {}

  private void writeFields(RowOfBlock source, RecordConsumer out) {
    int row = source.row;
    for (int i = 0; i < source.cells.length; i++) {
      Column column = columns.get(i);
      Cells cells = source.cells[i];
      if (column.isMissing(cells, row)) {
        continue;
      }
      out.startField(column.name(), i);
      switch (types.get(i)) {
        case LONG -> out.addLong(CellType.wholeNumber(cells, row));
        case DOUBLE -> out.addDouble(cells.numbers()[row]);
        case BOOLEAN -> out.addBoolean(Boolean.parseBoolean(cells.text(row)));
        case DATE ->
            out.addInteger(
                (int)
                    requireNonNull(column.date(source.block, cells, row))
                        .toLocalDate()
                        .toEpochDay());
        case TIMESTAMP ->
            out.addLong(DateStyle.toMicros(requireNonNull(column.date(source.block, cells, row))));
        case TEXT -> out.addBinary(Binary.fromString(column.copy(cells, row)));
      }
      out.endField(column.name(), i);
    }
  }

  public PieceJoiner joinInto(Location target) throws IOException {
    ParquetFileWriter writer =
        new ParquetFileWriter(
            ParquetFiles.output(target),
            schema(),
            ParquetFileWriter.Mode.CREATE,
            ROW_GROUP_BYTES,
            0,
            null,
            ParquetProperties.builder().build());
    writer.start();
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
