package linreg.format.parquet;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.IntSupplier;
import org.apache.parquet.bytes.ByteBufferInputStream;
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

/** Steps through the pages of one column chunk that has no repeated values. */
final class ParquetPages {
  private final ColumnDescriptor column;
  private final PageReader pages;
  private final @Nullable Dictionary dictionary;
  private IntSupplier definitionLevels = () -> 0;
  private @Nullable ValuesReader values;
  private int leftInPage;

  ParquetPages(ColumnDescriptor column, PageReader pages) throws IOException {
    this.column = column;
    this.pages = pages;
    DictionaryPage page = pages.readDictionaryPage();
    dictionary = page == null ? null : page.getEncoding().initDictionary(column, page);
  }

  /**
   * Moves to the next row. Its value must then be read from the result, which is null if it has
   * none.
   */
  @Nullable ValuesReader next() throws IOException {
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
    return definitionLevels.getAsInt() == column.getMaxDefinitionLevel() ? values : null;
  }

  /** Repetition levels, definition levels and values follow each other in one stream. */
  private void open(DataPageV1 page) throws IOException {
    ByteBufferInputStream in = page.getBytes().toInputStream();
    page.getRlEncoding()
        .getValuesReader(column, ValuesType.REPETITION_LEVEL)
        .initFromPage(page.getValueCount(), in);
    ValuesReader levels = page.getDlEncoding().getValuesReader(column, ValuesType.DEFINITION_LEVEL);
    levels.initFromPage(page.getValueCount(), in);
    definitionLevels = levels::readInteger;
    openValues(page.getValueEncoding(), page.getValueCount(), in);
  }

  private void open(DataPageV2 page) throws IOException {
    if (column.getMaxDefinitionLevel() > 0) {
      RunLengthBitPackingHybridDecoder levels =
          new RunLengthBitPackingHybridDecoder(
              BytesUtils.getWidthFromMaxInt(column.getMaxDefinitionLevel()),
              page.getDefinitionLevels().toInputStream());
      definitionLevels =
          () -> {
            try {
              return levels.readInt();
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          };
    }
    openValues(page.getDataEncoding(), page.getValueCount(), page.getData().toInputStream());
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
