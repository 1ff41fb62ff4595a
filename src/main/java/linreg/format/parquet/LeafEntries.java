package linreg.format.parquet;

import java.io.IOException;
import java.util.Arrays;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;

/**
 * One column chunk's entries for a block of rows, as they are stored: two levels, and perhaps a
 * value. Outside a list or a map, each row has one. It goes forwards only.
 */
final class LeafEntries {
  final ColumnDescriptor column;
  final ParquetValues values;
  private final ParquetPages pages;
  private final PrimitiveTypeName physical;
  private final int defined;

  /** Row r has the entries from {@code starts[r]} up to {@code starts[r + 1]}. */
  final int[] starts;

  int[] repetitions;
  int[] definitions;

  /** An integer, a boolean as 0 or 1, or the bits of a float or a double. */
  long[] bits;

  Binary[] bytes;
  private long nextRow;

  /** Whether the first entry of the next row has been moved to. */
  private boolean isAhead;

  LeafEntries(ColumnDescriptor column, ParquetPages pages, int capacity) {
    this.column = column;
    this.pages = pages;
    values = new ParquetValues(column.getPrimitiveType());
    physical = column.getPrimitiveType().getPrimitiveTypeName();
    defined = column.getMaxDefinitionLevel();
    starts = new int[capacity + 1];
    repetitions = new int[capacity];
    definitions = new int[capacity];
    bits = new long[capacity];
    bytes = new Binary[capacity];
  }

  /** Decodes these rows of the chunk. False if that was done already. */
  boolean load(long firstRow, int count) throws IOException {
    if (nextRow > firstRow) {
      return false;
    }
    for (; nextRow < firstRow; nextRow++) {
      readRow(0);
    }
    for (int row = 0; row < count; row++) {
      starts[row + 1] = readRow(starts[row]);
    }
    nextRow += count;
    return true;
  }

  /** Returns where the row's entries end. */
  private int readRow(int first) throws IOException {
    int entry = first;
    int repetition = isAhead ? 0 : pages.next();
    do {
      readEntry(entry++, repetition);
      isAhead = column.getMaxRepetitionLevel() > 0 && pages.hasNext();
      repetition = isAhead ? pages.next() : 0;
    } while (repetition > 0);
    return entry;
  }

  private void readEntry(int entry, int repetition) {
    if (entry == bits.length) {
      repetitions = Arrays.copyOf(repetitions, 2 * entry);
      definitions = Arrays.copyOf(definitions, 2 * entry);
      bits = Arrays.copyOf(bits, 2 * entry);
      bytes = Arrays.copyOf(bytes, 2 * entry);
    }
    repetitions[entry] = repetition;
    definitions[entry] = pages.definitionLevel();
    if (hasValue(entry)) {
      ValuesReader reader = pages.values();
      switch (physical) {
        case DOUBLE -> bits[entry] = Double.doubleToRawLongBits(reader.readDouble());
        case FLOAT -> bits[entry] = Float.floatToRawIntBits(reader.readFloat());
        case INT32 -> bits[entry] = reader.readInteger();
        case INT64 -> bits[entry] = reader.readLong();
        case BOOLEAN -> bits[entry] = reader.readBoolean() ? 1 : 0;
        case INT96, BINARY, FIXED_LEN_BYTE_ARRAY -> bytes[entry] = reader.readBytes().copy();
      }
    }
  }

  boolean hasValue(int entry) {
    return definitions[entry] == defined;
  }

  /** Empty if there is no value. */
  String text(int entry) {
    return hasValue(entry) ? values.text(bits[entry], bytes[entry]) : "";
  }

  /** Writes a row's entries, with their definition levels lowered by {@code shift}. */
  void copy(int row, int shift, ColumnWriter out) {
    for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
      int repetition = repetitions[entry];
      int definition = Math.max(0, definitions[entry] - shift);
      if (!hasValue(entry)) {
        out.writeNull(repetition, definition);
        continue;
      }
      switch (physical) {
        case DOUBLE -> out.write(Double.longBitsToDouble(bits[entry]), repetition, definition);
        case FLOAT -> out.write(Float.intBitsToFloat((int) bits[entry]), repetition, definition);
        case INT32 -> out.write((int) bits[entry], repetition, definition);
        case INT64 -> out.write(bits[entry], repetition, definition);
        case BOOLEAN -> out.write(bits[entry] != 0, repetition, definition);
        case INT96, BINARY, FIXED_LEN_BYTE_ARRAY -> out.write(bytes[entry], repetition, definition);
      }
    }
  }
}
