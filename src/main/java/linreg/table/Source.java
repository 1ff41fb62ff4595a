package linreg.table;

import java.util.List;

/** An opened input, in whatever format. It stays on the driver; its parts travel. */
public interface Source {
  List<Column> columns();

  /** The start of the input, which can be read without a Spark job. */
  Part head();

  /** All of the input, in order. */
  List<Part> parts();

  long rowCount();

  /** Whether rows have {@link Row#entries}, and every column is a number. */
  default boolean isSparse() {
    return false;
  }
}
