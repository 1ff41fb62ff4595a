package linreg.table;

import java.util.List;

/** An opened input, in whatever format. It stays on the driver; its parts travel. */
public interface Source {
  List<Column> columns();

  /** About how many bytes of text the input is, which decides where its tasks run. */
  long bytes();

  /** The start of the input, which can be read without a job. */
  Part head();

  /** All of the input, in order. */
  List<Part> parts();

  long rowCount();

  /** Whether rows have {@link Row#entries}, and every column is a number. */
  default boolean isSparse() {
    return false;
  }

  /** For {@link #bytes} of an input that is no text: what so many cells would take as CSV. */
  static long bytesOfCells(long rows, int columns) {
    return (long) (10.0 * rows * columns);
  }
}
