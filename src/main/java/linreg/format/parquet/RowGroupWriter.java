package linreg.format.parquet;

import java.io.Closeable;
import java.io.IOException;
import java.util.Map;
import linreg.storage.Location;
import linreg.storage.ParquetFiles;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.compression.CompressionCodecFactory;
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
  private ColumnChunkPageWriteStore pages;
  private ColumnWriteStore columns;
  private long rows;

  RowGroupWriter(Location target, MessageType schema) throws IOException {
    this.schema = schema;
    file = startFile(target, schema);
    pages = newPages();
    columns = PROPERTIES.newColumnWriteStore(schema, pages);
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

  private ColumnChunkPageWriteStore newPages() {
    CompressionCodecFactory.BytesInputCompressor snappy =
        codecs.getCompressor(CompressionCodecName.SNAPPY);
    return new ColumnChunkPageWriteStore(
        snappy, schema, PROPERTIES.getAllocator(), PROPERTIES.getColumnIndexTruncateLength(), true);
  }

  /** It is valid up to {@link #endBlock}. */
  ColumnWriter writerOf(ColumnDescriptor leaf) {
    return columns.getColumnWriter(leaf);
  }

  void endRow() {
    columns.endRecord();
    rows++;
  }

  void endBlock() throws IOException {
    if (columns.getBufferedSize() >= ROW_GROUP_BYTES) {
      flush();
      pages = newPages();
      columns = PROPERTIES.newColumnWriteStore(schema, pages);
    }
  }

  private void flush() throws IOException {
    if (rows > 0) {
      file.startBlock(rows);
      columns.flush();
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
