package linreg.format.write;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import linreg.storage.Location;
import linreg.storage.ParquetFiles;
import linreg.table.Column;
import linreg.table.DateStyle;
import linreg.table.Row;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/** Parquet with Snappy. Pieces are joined by copying their row groups. */
record ParquetFormat(List<Column> columns, List<CellType> types) implements RowFormat {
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
  public RowWriter open(Location piece, boolean startsFile) throws IOException {
    MessageType schema = schema();
    ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(ParquetFiles.output(piece))
            .withType(schema)
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .withRowGroupSize(ROW_GROUP_BYTES)
            .build();
    return new RowWriter() {
      @Override
      public void write(Row row) throws IOException {
        Group group = new SimpleGroup(schema);
        for (int i = 0; i < columns.size(); i++) {
          if (!columns.get(i).isMissing(row, i)) {
            add(group, row, i);
          }
        }
        writer.write(group);
      }

      @Override
      public void close() throws IOException {
        writer.close();
      }
    };
  }

  private void add(Group group, Row row, int index) {
    Column column = columns.get(index);
    switch (types.get(index)) {
      case LONG -> group.add(index, CellType.wholeNumber(row, index));
      case DOUBLE -> group.add(index, row.number(index));
      case BOOLEAN -> group.add(index, Boolean.parseBoolean(row.text(index)));
      case DATE ->
          group.add(
              index, (int) requireNonNull(column.date(row, index)).toLocalDate().toEpochDay());
      case TIMESTAMP ->
          group.add(index, DateStyle.toMicros(requireNonNull(column.date(row, index))));
      case TEXT -> group.add(index, column.copy(row, index));
    }
  }

  PieceJoiner joinInto(Location target) throws IOException {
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
