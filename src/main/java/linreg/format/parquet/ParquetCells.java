package linreg.format.parquet;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import linreg.table.Block;
import linreg.table.CellReader;
import linreg.table.DateStyle;
import linreg.table.TextCells;
import linreg.text.Decimals;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.Float16LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/**
 * One column chunk, decoded a block at a time and going forwards only. Timestamps are given in UTC.
 */
final class ParquetCells extends TextCells {
  private static final long JULIAN_DAY_OF_EPOCH = 2_440_588;

  private final PrimitiveType type;
  private final PrimitiveTypeName physical;
  private final @Nullable LogicalTypeAnnotation logical;
  private final ParquetPages pages;

  /** A cell is a number here, or else NaN here and a text there. */
  private final double[] stored;

  private final String[] texts;
  private long nextRow;
  private double number;
  private String text = "";

  ParquetCells(
      Block block, CellReader reader, PrimitiveType type, ParquetPages pages, int capacity) {
    super(block, reader);
    this.type = type;
    this.pages = pages;
    physical = type.getPrimitiveTypeName();
    logical = type.getLogicalTypeAnnotation();
    stored = new double[capacity];
    texts = new String[capacity];
  }

  /** Decodes these rows of the chunk, unless that is done. */
  void load(long firstRow, int count) throws IOException {
    if (nextRow > firstRow) {
      return;
    }
    for (; nextRow < firstRow; nextRow++) {
      ValuesReader value = pages.next();
      if (value != null) {
        value.skip();
      }
    }
    for (int row = 0; row < count; row++) {
      number = Double.NaN;
      text = "";
      ValuesReader value = pages.next();
      if (value != null) {
        decode(value);
      }
      stored[row] = number;
      if (Double.isNaN(number)) {
        texts[row] = text;
      }
    }
    nextRow += count;
    reset();
  }

  @Override
  protected double parse(int row) {
    return Double.isNaN(stored[row])
        ? reader.number(texts[row])
        : reader.unlessMissing(stored[row]);
  }

  @Override
  public String raw(int row) {
    return Double.isNaN(stored[row]) ? texts[row] : Decimals.exact(stored[row]);
  }

  private void decode(ValuesReader value) {
    switch (physical) {
      case DOUBLE -> setNumber(value.readDouble());
      // Widening would turn 0.1 into 0.10000000149.
      case FLOAT -> setNumber(Double.parseDouble(Float.toString(value.readFloat())));
      case INT32 ->
          decodeInteger(
              isUnsigned() ? Integer.toUnsignedLong(value.readInteger()) : value.readInteger());
      case INT64 -> decodeInteger(value.readLong());
      case BOOLEAN -> text = Boolean.toString(value.readBoolean());
      case INT96 -> {
        ByteBuffer stamp = value.readBytes().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
        long nanos = stamp.getLong();
        text =
            DateStyle.format(
                LocalDate.ofEpochDay(stamp.getInt() - JULIAN_DAY_OF_EPOCH)
                    .atStartOfDay()
                    .plusNanos(nanos));
      }
      case BINARY, FIXED_LEN_BYTE_ARRAY -> decodeBytes(value.readBytes());
    }
  }

  private void setNumber(double value) {
    if (Double.isFinite(value)) {
      number = value;
    } else if (Double.isInfinite(value)) {
      text = Double.toString(value);
    }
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
      text = type.stringifier().stringify(value);
    } else {
      text =
          physical == PrimitiveTypeName.BINARY
              ? value.toStringUsingUTF8()
              : HexFormat.of().formatHex(value.getBytes());
    }
  }
}
