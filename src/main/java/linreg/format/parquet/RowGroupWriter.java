package linreg.format.parquet;

import java.io.Closeable;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import linreg.storage.Location;
import linreg.storage.ParquetFiles;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.CodecFactory;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.schema.MessageType;

/**
 * Writes a Parquet file through the writers of its columns, which take any entry with its levels.
 */
final class RowGroupWriter implements Closeable {
  static final long ROW_GROUP_BYTES = 32 << 20;

  private static final ParquetProperties PROPERTIES = ParquetProperties.builder().build();

  private final MessageType schema;
  private final ParquetFileWriter file;
  private final CodecFactory codecs =
      new CodecFactory(new PlainParquetConfiguration(), PROPERTIES.getPageSizeThreshold());

  /** The columns that are no plain numbers, which the library writes row by row. */
  private final MessageType others;

  private final Map<ColumnDescriptor, NumberChunkWriter> numbers = new HashMap<>();
  private ColumnChunkPageWriteStore pages;
  private ColumnWriteStore columns;
  private long rows;

  RowGroupWriter(Location target, MessageType schema) throws IOException {
    this.schema = schema;
    Set<String> numeric =
        schema.getColumns().stream()
            .filter(NumberChunkWriter::suits)
            .map(column -> column.getPath()[0])
            .collect(Collectors.toSet());
    others =
        new MessageType(
            schema.getName(),
            schema.getFields().stream()
                .filter(field -> !numeric.contains(field.getName()))
                .toList());
    file = startFile(target, schema);
    startGroup();
  }

  static ParquetFileWriter startFile(Location target, MessageType schema) throws IOException {
    ParquetFileWriter writer =
        new ParquetFileWriter(
            ParquetFiles.output(target),
            schema,
            ParquetFileWriter.Mode.CREATE,
            ROW_GROUP_BYTES,
            0,
            null,
            PROPERTIES);
    writer.start();
    return writer;
  }

  private void startGroup() {
    pages =
        new ColumnChunkPageWriteStore(
            codecs.getCompressor(CompressionCodecName.SNAPPY),
            schema,
            PROPERTIES.getAllocator(),
            PROPERTIES.getColumnIndexTruncateLength(),
            true);
    columns = PROPERTIES.newColumnWriteStore(others, pages);
    numbers.clear();
  }

  /** For a column that it {@link NumberChunkWriter#suits}. It is valid up to {@link #endBlock}. */
  NumberChunkWriter numberWriterOf(ColumnDescriptor leaf) {
    return numbers.computeIfAbsent(
        leaf, key -> new NumberChunkWriter(leaf.getPrimitiveType(), pages.getPageWriter(leaf)));
  }

  /** For any other column. */
  ColumnWriter writerOf(ColumnDescriptor leaf) {
    return columns.getColumnWriter(leaf);
  }

  void endRow() {
    columns.endRecord();
    rows++;
  }

  void endBlock() throws IOException {
    long buffered = columns.getBufferedSize();
    for (NumberChunkWriter column : numbers.values()) {
      column.endBlock();
      buffered += column.bufferedBytes();
    }
    if (buffered >= ROW_GROUP_BYTES) {
      flush();
      startGroup();
    }
  }

  private void flush() throws IOException {
    if (rows > 0) {
      file.startBlock(rows);
      columns.flush();
      for (NumberChunkWriter column : numbers.values()) {
        column.finish();
      }
      pages.flushToFileWriter(file);
      file.endBlock();
    }
    rows = 0;
    columns.close();
    pages.close();
  }

  @Override
  public void close() throws IOException {
    try (file) {
      flush();
      file.end(Map.of());
    } finally {
      codecs.release();
    }
  }
}
