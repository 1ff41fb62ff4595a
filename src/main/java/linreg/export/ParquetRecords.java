package linreg.export;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.function.BiConsumer;
import linreg.storage.Location;
import linreg.storage.ParquetFiles;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.conf.ParquetConfiguration;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/** Writes small Parquet files record by record, as the stages of a pipeline have them. */
public final class ParquetRecords {
  private ParquetRecords() {}

  /**
   * A writer to be configured and built. {@code fields} says one record to the consumer, field by
   * field.
   */
  public static <T> ParquetWriter.Builder<T, ?> writer(
      Location location,
      MessageType schema,
      Map<String, String> metadata,
      BiConsumer<T, RecordConsumer> fields) {
    return new WriterBuilder<>(location, new RecordSupport<>(schema, metadata, fields))
        .withConf(new PlainParquetConfiguration());
  }

  private static final class WriterBuilder<T> extends ParquetWriter.Builder<T, WriterBuilder<T>> {
    private final WriteSupport<T> support;

    WriterBuilder(Location location, WriteSupport<T> support) {
      super(ParquetFiles.output(location));
      this.support = support;
    }

    @Override
    protected WriterBuilder<T> self() {
      return this;
    }

    @Override
    protected WriteSupport<T> getWriteSupport(ParquetConfiguration unused) {
      return support;
    }

    @Override
    @SuppressWarnings("deprecation") // It is abstract.
    protected WriteSupport<T> getWriteSupport(Configuration unused) {
      return support;
    }
  }

  private static final class RecordSupport<T> extends WriteSupport<T> {
    private final WriteContext context;
    private final BiConsumer<T, RecordConsumer> fields;
    private @Nullable RecordConsumer consumer;

    RecordSupport(
        MessageType schema, Map<String, String> metadata, BiConsumer<T, RecordConsumer> fields) {
      this.context = new WriteContext(schema, metadata);
      this.fields = fields;
    }

    @Override
    public WriteContext init(ParquetConfiguration unused) {
      return context;
    }

    @Override
    @SuppressWarnings("deprecation") // It is abstract.
    public WriteContext init(Configuration unused) {
      return context;
    }

    @Override
    public void prepareForWrite(RecordConsumer newConsumer) {
      consumer = newConsumer;
    }

    @Override
    public void write(T item) {
      RecordConsumer out = requireNonNull(consumer);
      out.startMessage();
      fields.accept(item, out);
      out.endMessage();
    }
  }
}
