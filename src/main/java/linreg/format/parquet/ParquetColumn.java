package linreg.format.parquet;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import linreg.table.DateStyle;
import linreg.text.Decimals;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.Float16LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/** Decodes the values of one column chunk, going forwards only. Timestamps are given in UTC. */
final class ParquetColumn {
  private static final long JULIAN_DAY_OF_EPOCH = 2_440_588;

  private final ColumnReader reader;
  private final PrimitiveTypeName physical;
  private final @Nullable LogicalTypeAnnotation logical;
  private final int defined;
  private long row = -1;
  private double number;
  private @Nullable String text;

  ParquetColumn(ColumnReader reader) {
    this.reader = reader;
    physical = reader.getDescriptor().getPrimitiveType().getPrimitiveTypeName();
    logical = reader.getDescriptor().getPrimitiveType().getLogicalTypeAnnotation();
    defined = reader.getDescriptor().getMaxDefinitionLevel();
  }

  void moveTo(long wanted) {
    while (row < wanted) {
      boolean present = reader.getCurrentDefinitionLevel() == defined;
      number = Double.NaN;
      text = "";
      if (++row == wanted && present) {
        decode();
      } else if (present) {
        reader.skip();
      }
      reader.consume();
    }
  }

  /** Not finite unless the value is stored as a number. */
  double number() {
    return number;
  }

  String text() {
    return text != null ? text : Decimals.exact(number);
  }

  private void decode() {
    switch (physical) {
      case DOUBLE -> setNumber(reader.getDouble());
      // Widening would turn 0.1 into 0.10000000149.
      case FLOAT -> setNumber(Double.parseDouble(Float.toString(reader.getFloat())));
      case INT32 ->
          decodeInteger(
              isUnsigned() ? Integer.toUnsignedLong(reader.getInteger()) : reader.getInteger());
      case INT64 -> decodeInteger(reader.getLong());
      case BOOLEAN -> text = Boolean.toString(reader.getBoolean());
      case INT96 -> {
        ByteBuffer stamp = reader.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
        long nanos = stamp.getLong();
        text =
            DateStyle.format(
                LocalDate.ofEpochDay(stamp.getInt() - JULIAN_DAY_OF_EPOCH)
                    .atStartOfDay()
                    .plusNanos(nanos));
      }
      case BINARY, FIXED_LEN_BYTE_ARRAY -> decodeBytes(reader.getBinary());
    }
  }

  private void setNumber(double value) {
    number = value;
    text = Double.isFinite(value) ? null : Double.isNaN(value) ? "" : Double.toString(value);
  }

  private boolean isUnsigned() {
    return logical instanceof IntLogicalTypeAnnotation integer && !integer.isSigned();
  }

  private void decodeInteger(long value) {
    if (logical instanceof DecimalLogicalTypeAnnotation decimal) {
      text = BigDecimal.valueOf(value, decimal.getScale()).toPlainString();
    } else if (logical instanceof DateLogicalTypeAnnotation) {
      text = LocalDate.ofEpochDay(value).toString();
    } else if (logical instanceof TimestampLogicalTypeAnnotation stamp) {
      text = DateStyle.format(sinceEpoch(value, stamp.getUnit()));
    } else if (logical instanceof TimeLogicalTypeAnnotation time) {
      text = sinceEpoch(value, time.getUnit()).toLocalTime().toString();
    } else if (value < 0 && isUnsigned()) {
      text = Long.toUnsignedString(value);
    } else if (Math.abs((double) value) >= 1e15) {
      text = Long.toString(value);
    } else {
      setNumber((double) value);
    }
  }

  private static LocalDateTime sinceEpoch(long value, LogicalTypeAnnotation.TimeUnit unit) {
    return LocalDate.EPOCH.atStartOfDay().plus(value, ChronoUnit.valueOf(unit.name()));
  }

  private void decodeBytes(Binary value) {
    if (logical instanceof DecimalLogicalTypeAnnotation decimal) {
      text = new BigDecimal(new BigInteger(value.getBytes()), decimal.getScale()).toPlainString();
    } else if (logical instanceof Float16LogicalTypeAnnotation) {
      text = reader.getDescriptor().getPrimitiveType().stringifier().stringify(value);
    } else {
      text =
          physical == PrimitiveTypeName.BINARY
              ? value.toStringUsingUTF8()
              : HexFormat.of().formatHex(value.getBytes());
    }
  }
}
