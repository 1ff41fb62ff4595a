package linreg.format.parquet;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import linreg.stats.CodeIndex;
import linreg.stats.Rows;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageWriter;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridEncoder;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * Writes one row group of a column of numbers, a page at a time. That is ten times as fast as the
 * library's writer, which takes one value at a time. Values are bits, as in {@link LeafEntries}.
 */
final class NumberChunkWriter {
  private static final int PAGE_ROWS = 15_000;
  private static final int MOST_DICTIONARY_ENTRIES = 1 << 17;

  /** With more distinct values than this in the first page, a dictionary would save nothing. */
  private static final double MOST_DISTINCT_SHARE = 0.9;

  /** If none of so many values repeats, the column most likely has too many for a dictionary. */
  private static final int SAMPLE_ROWS = 1500;

  private final PrimitiveType type;
  private final PageWriter pages;
  private final BitSet nulls = new BitSet();
  private final CodeIndex dictionary = new CodeIndex();
  private long[] values = new long[64];
  private byte[] encoded = new byte[0];
  private int count;
  private int rows;

  /** How many of the dictionary's entries the pages so far refer to. */
  private int entriesUsed;

  private boolean triesDictionary = true;

  NumberChunkWriter(PrimitiveType type, PageWriter pages) {
    this.type = type;
    this.pages = pages;
  }

  /** Whether this is a column of its own, of numbers that are ordered with their signs. */
  static boolean suits(ColumnDescriptor column) {
    PrimitiveType type = column.getPrimitiveType();
    return column.getPath().length == 1
        && type.isRepetition(Type.Repetition.OPTIONAL)
        && !PageValues.areBytes(type.getPrimitiveTypeName())
        && type.getPrimitiveTypeName() != PrimitiveTypeName.BOOLEAN
        && !ParquetValues.isUnsigned(type);
  }

  void write(long bits) {
    if (count == values.length) {
      values = Arrays.copyOf(values, 2 * count);
    }
    values[count++] = bits;
    rows++;
  }

  void writeNull() {
    nulls.set(rows++);
  }

  void endBlock() throws IOException {
    if (rows >= PAGE_ROWS) {
      writePage();
    }
  }

  long bufferedBytes() {
    return pages.getMemSize() + (long) Long.BYTES * (count + entriesUsed);
  }

  void finish() throws IOException {
    if (rows > 0) {
      writePage();
    }
    if (entriesUsed > 0) {
      long[] entries = new long[entriesUsed];
      Arrays.setAll(entries, dictionary::code);
      pages.writeDictionaryPage(
          new DictionaryPage(plain(entries, entriesUsed), entriesUsed, Encoding.PLAIN));
    }
  }

  private void writePage() throws IOException {
    BytesInput levels = definitionLevels();
    BytesInput codes = triesDictionary && count > 0 ? codes() : null;
    // Readers want no page with codes after one without.
    triesDictionary = codes != null;
    pages.writePage(
        BytesInput.concat(
            BytesInput.fromInt((int) levels.size()),
            levels,
            codes != null ? codes : plain(values, count)),
        rows,
        rows,
        statistics(),
        Encoding.RLE,
        Encoding.RLE,
        codes != null ? Encoding.RLE_DICTIONARY : Encoding.PLAIN);
    nulls.clear();
    count = 0;
    rows = 0;
  }

  private BytesInput definitionLevels() throws IOException {
    if (nulls.isEmpty()) {
      // One run of ones.
      return BytesInput.concat(
          BytesInput.fromUnsignedVarInt(rows << 1), BytesInput.from(new byte[] {1}));
    }
    int[] levels = new int[rows];
    Arrays.setAll(levels, row -> nulls.get(row) ? 0 : 1);
    return runs(levels, 1);
  }

  /** Null if the values are too many for a dictionary. */
  private @Nullable BytesInput codes() throws IOException {
    if (entriesUsed == 0
        && count >= SAMPLE_ROWS
        && dictionary.addAll(values, Rows.all(SAMPLE_ROWS))[SAMPLE_ROWS - 1] == SAMPLE_ROWS - 1) {
      return null;
    }
    int[] codes = dictionary.addAll(values, Rows.all(count));
    if (dictionary.size()
        > (entriesUsed == 0 ? MOST_DISTINCT_SHARE * count : MOST_DICTIONARY_ENTRIES)) {
      return null;
    }
    entriesUsed = dictionary.size();
    int bitWidth = Math.max(1, BytesUtils.getWidthFromMaxInt(entriesUsed - 1));
    return BytesInput.concat(BytesInput.from(new byte[] {(byte) bitWidth}), runs(codes, bitWidth));
  }

  private static BytesInput runs(int[] integers, int bitWidth) throws IOException {
    try (RunLengthBitPackingHybridEncoder encoder =
        new RunLengthBitPackingHybridEncoder(
            bitWidth,
            PAGE_ROWS,
            Integer.BYTES * PAGE_ROWS,
            HeapByteBufferAllocator.getInstance())) {
      for (int integer : integers) {
        encoder.writeInt(integer);
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      encoder.toBytes().writeAllTo(bytes);
      return BytesInput.from(bytes);
    }
  }

  private BytesInput plain(long[] bits, int size) {
    PrimitiveTypeName physical = type.getPrimitiveTypeName();
    boolean isWide = physical == PrimitiveTypeName.DOUBLE || physical == PrimitiveTypeName.INT64;
    int length = size * (isWide ? Long.BYTES : Integer.BYTES);
    // A page is compressed as soon as it is written, so one buffer serves them all.
    encoded = encoded.length < length ? new byte[length] : encoded;
    ByteBuffer bytes = ByteBuffer.wrap(encoded).order(ByteOrder.LITTLE_ENDIAN);
    if (isWide) {
      bytes.asLongBuffer().put(bits, 0, size);
    } else {
      for (int i = 0; i < size; i++) {
        bytes.putInt(Integer.BYTES * i, (int) bits[i]);
      }
    }
    return BytesInput.from(encoded, 0, length);
  }

  /**
   * Other programs skip pages by these. A NaN of either sign counts as the greatest, as in the
   * library.
   */
  private Statistics<?> statistics() {
    PrimitiveTypeName physical = type.getPrimitiveTypeName();
    // Flipping these bits of a negative floating-point number gives it the order of an integer.
    long flip =
        physical == PrimitiveTypeName.DOUBLE
            ? Long.MAX_VALUE
            : physical == PrimitiveTypeName.FLOAT ? Integer.MAX_VALUE : 0;
    long lowest =
        physical == PrimitiveTypeName.DOUBLE
            ? Double.doubleToLongBits(Double.NEGATIVE_INFINITY) ^ flip
            : physical == PrimitiveTypeName.FLOAT
                ? Float.floatToIntBits(Float.NEGATIVE_INFINITY) ^ flip
                : Long.MIN_VALUE;
    long least = Long.MAX_VALUE;
    long greatest = Long.MIN_VALUE;
    for (int i = 0; i < count; i++) {
      long ordered = values[i] ^ (values[i] >> 63 & flip);
      ordered = ordered < lowest ? flip : ordered;
      least = Math.min(least, ordered);
      greatest = Math.max(greatest, ordered);
    }
    Statistics<?> statistics = Statistics.createStats(type);
    statistics.incrementNumNulls((long) rows - count);
    for (long ordered : count == 0 ? new long[0] : new long[] {least, greatest}) {
      long bits = ordered ^ (ordered >> 63 & flip);
      switch (physical) {
        case DOUBLE -> statistics.updateStats(Double.longBitsToDouble(bits));
        case FLOAT -> statistics.updateStats(Float.intBitsToFloat((int) bits));
        case INT32 -> statistics.updateStats((int) bits);
        default -> statistics.updateStats(bits);
      }
    }
    return statistics;
  }
}
