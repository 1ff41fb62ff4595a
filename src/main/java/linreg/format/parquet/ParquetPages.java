package linreg.format.parquet;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.IntSupplier;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.column.values.RequiresPreviousReader;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridDecoder;
import org.jspecify.annotations.Nullable;

/** Steps through the entries of one column chunk, page by page. */
final class ParquetPages {
  private final ColumnDescriptor column;
  private final PageReader pages;
  private final @Nullable Dictionary dictionary;
  private IntSupplier repetitionLevels = () -> 0;
  private IntSupplier definitionLevels = () -> 0;
  private long left;
  private @Nullable ValuesReader values;
  private int leftInPage;

  ParquetPages(ColumnDescriptor column, PageReader pages) throws IOException {
    this.column = column;
    this.pages = pages;
    left = pages.getTotalValueCount();
    DictionaryPage page = pages.readDictionaryPage();
    dictionary = page == null ? null : page.getEncoding().initDictionary(column, page);
  }

  boolean hasNext() {
    return left > 0;
  }

  /**
   * Moves to the next entry, and returns its repetition level. {@link #definitionLevel} must be
   * called next.
   */
  int next() throws IOException {
    while (leftInPage == 0) {
      DataPage page = requireNonNull(pages.readPage());
      if (page instanceof DataPageV1 first) {
        open(first);
      } else {
        open((DataPageV2) page);
      }
      leftInPage = page.getValueCount();
    }
    leftInPage--;
    left--;
    return repetitionLevels.getAsInt();
  }

  /**
   * If this is the column's highest, the entry has a value, which must then be read from {@link
   * #values}.
   */
  int definitionLevel() {
    return definitionLevels.getAsInt();
  }

  ValuesReader values() {
    return requireNonNull(values);
  }

  /** Repetition levels, definition levels and values follow each other in one stream. */
  private void open(DataPageV1 page) throws IOException {
    ByteBufferInputStream in = page.getBytes().toInputStream();
    ValuesReader repetitions =
        page.getRlEncoding().getValuesReader(column, ValuesType.REPETITION_LEVEL);
    repetitions.initFromPage(page.getValueCount(), in);
    ValuesReader definitions =
        page.getDlEncoding().getValuesReader(column, ValuesType.DEFINITION_LEVEL);
    definitions.initFromPage(page.getValueCount(), in);
    if (column.getMaxRepetitionLevel() > 0) {
      repetitionLevels = repetitions::readInteger;
    }
    definitionLevels = definitions::readInteger;
    openValues(page.getValueEncoding(), page.getValueCount(), in);
  }

  private void open(DataPageV2 page) throws IOException {
    repetitionLevels = levels(column.getMaxRepetitionLevel(), page.getRepetitionLevels());
    definitionLevels = levels(column.getMaxDefinitionLevel(), page.getDefinitionLevels());
    openValues(page.getDataEncoding(), page.getValueCount(), page.getData().toInputStream());
  }

  private static IntSupplier levels(int highest, BytesInput bytes) throws IOException {
    if (highest == 0) {
      return () -> 0;
    }
    RunLengthBitPackingHybridDecoder levels =
        new RunLengthBitPackingHybridDecoder(
            BytesUtils.getWidthFromMaxInt(highest), bytes.toInputStream());
    return () -> {
      try {
        return levels.readInt();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    };
  }

  private void openValues(Encoding encoding, int count, ByteBufferInputStream in)
      throws IOException {
    ValuesReader next =
        encoding.usesDictionary()
            ? encoding.getDictionaryBasedValuesReader(
                column, ValuesType.VALUES, requireNonNull(dictionary))
            : encoding.getValuesReader(column, ValuesType.VALUES);
    next.initFromPage(count, in);
    // Writers before parquet-mr 1.8 let a page's first prefix refer to the page before.
    if (next instanceof RequiresPreviousReader dependent
        && values instanceof RequiresPreviousReader) {
      dependent.setPreviousReader(values);
    }
    values = next;
  }
}
