package linreg.format.csv;

import java.io.Serializable;
import java.util.List;
import linreg.table.CellReader;
import org.jspecify.annotations.Nullable;

/**
 * All that must be known to read a delimited file.
 *
 * @param encodingShown false if the sample was ASCII, and UTF-8 is only assumed
 * @param header the names as written, or {@code c1}, {@code c2}, …
 * @param remarks what is not the plain case, for one note
 * @param doubt a guess that the user must hear about
 */
record Dialect(
    String encoding,
    boolean encodingShown,
    Syntax syntax,
    CellReader cells,
    boolean hasHeader,
    List<String> header,
    boolean firstColumnIsNumeric,
    boolean keepsEmptyRows,
    long dataOffset,
    long dataLine,
    List<String> remarks,
    @Nullable String doubt)
    implements Serializable {
  Dialect droppingEmptyRows() {
    return new Dialect(
        encoding,
        encodingShown,
        syntax,
        cells,
        hasHeader,
        header,
        firstColumnIsNumeric,
        false,
        dataOffset,
        dataLine,
        remarks,
        doubt);
  }
}
