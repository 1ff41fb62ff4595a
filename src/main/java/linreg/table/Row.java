package linreg.table;

import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** The cells of the current row. They are parsed only when asked for, and valid until the next. */
public interface Row {
  /** What {@link #number} gives for a cell that is present but no finite number. */
  double INVALID = Double.POSITIVE_INFINITY;

  /** Counts the data rows of the whole input, from 0. */
  long index();

  /** The file and line, for a message. */
  String place();

  /** NaN for a missing cell, or {@link #INVALID}. */
  double number(int column);

  /** Trimmed; null for a missing cell. */
  @Nullable String text(int column);

  /** As the file has it. */
  String raw(int column);

  /** Like {@link #raw}, but a number in a local spelling comes in the plain one. */
  default String plain(int column) {
    return raw(column);
  }

  /** Copies a cell that is surely a plain number without making a string, or returns false. */
  default boolean copyDigits(int column, OutputStream out) throws IOException {
    return false;
  }

  /** The cells that are not 0, if the row is stored that way. Column 0 is never among them. */
  default @Nullable Entries entries() {
    return null;
  }

  /** The cells of a sparse row, by ascending column. */
  interface Entries {
    int count();

    int column(int entry);

    double value(int entry);
  }

  /** The number to compute with: NaN if missing, and a located error if it is no number. */
  default double finite(int column, String name) {
    double value = number(column);
    if (value == INVALID) {
      throw BadRow.notANumber(this, column, name);
    }
    return value;
  }
}
