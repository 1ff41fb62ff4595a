package linreg.table;

import java.io.IOException;
import java.io.Serializable;

/** A stretch of the input that one task can read by itself. */
@FunctionalInterface
public interface Part extends Serializable {
  Cursor open(Tally tally) throws IOException;
}
