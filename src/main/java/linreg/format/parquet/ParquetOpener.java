package linreg.format.parquet;

import java.io.IOException;
import java.util.EnumSet;
import java.util.Set;
import linreg.context.Failure;
import linreg.format.bytes.DataFile;
import linreg.storage.ParquetFiles;
import linreg.storage.UnreadableLocation;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.crypto.ParquetCryptoRuntimeException;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.io.InputFile;

/** Opens a Parquet file, and tells one that linreg cannot read from one that is damaged. */
final class ParquetOpener {
  private static final Set<CompressionCodecName> CODECS =
      EnumSet.of(
          CompressionCodecName.UNCOMPRESSED,
          CompressionCodecName.SNAPPY,
          CompressionCodecName.GZIP,
          CompressionCodecName.ZSTD,
          CompressionCodecName.LZ4,
          CompressionCodecName.LZ4_RAW);

  private ParquetOpener() {}

  static ParquetMetadata readFooter(DataFile file) {
    try (ParquetFileReader reader = ParquetFileReader.open(input(file), options())) {
      return reader.getFooter();
    } catch (IOException | RuntimeException e) {
      throw failure(file, e);
    }
  }

  static ParquetFileReader open(DataFile file, ParquetMetadata footer) {
    try {
      InputFile input = input(file);
      return ParquetFileReader.open(input, footer, options(), input.newStream());
    } catch (IOException | RuntimeException e) {
      throw failure(file, e);
    }
  }

  private static InputFile input(DataFile file) throws IOException {
    file.checkUnchanged();
    return ParquetFiles.input(file.location(), file.size());
  }

  /** Each reader needs its own, as they hold its decompressors. */
  static ParquetReadOptions options() {
    return ParquetReadOptions.builder(new PlainParquetConfiguration())
        .usePageChecksumVerification(true)
        .build();
  }

  static void requireKnownCodecs(DataFile file, BlockMetaData group) {
    for (ColumnChunkMetaData chunk : group.getColumns()) {
      if (!chunk.isEncrypted() && !CODECS.contains(chunk.getCodec())) {
        throw unknownCodec(file, chunk.getCodec().name());
      }
    }
  }

  static Failure failure(DataFile file, Exception cause) {
    for (Throwable reason = cause; reason != null; reason = reason.getCause()) {
      if (reason instanceof Failure failure) {
        return failure;
      }
      if (reason instanceof ParquetCryptoRuntimeException) {
        return Failure.data(
            file.name()
                + " is an encrypted Parquet file, and linreg takes no keys. Write a copy without"
                + " encryption.",
            cause);
      }
      if (reason instanceof UnreadableLocation unreadable) {
        return Failure.reading(file.name(), unreadable);
      }
      // So Thrift says that it does not know the codec's number.
      if (String.valueOf(reason.getMessage()).contains("Required field 'codec'")) {
        return unknownCodec(file, "a codec that is newer than this linreg");
      }
    }
    return Failure.data(
        file.name()
            + " is a damaged or incomplete Parquet file, or none at all. Copy or write it again.",
        cause);
  }

  private static Failure unknownCodec(DataFile file, String codec) {
    return Failure.data(
        file.name()
            + " is compressed with "
            + codec
            + ", which linreg does not read.\nWrite it with Snappy, gzip, Zstandard or LZ4.");
  }
}
