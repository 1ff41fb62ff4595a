package linreg.table;

import java.io.Closeable;
import java.io.IOException;

/** Steps through rows. After a {@link BadRow} it can go on with the next. */
public interface Cursor extends Row, Closeable {
  boolean next() throws IOException;
}
