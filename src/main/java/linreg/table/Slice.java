package linreg.table;

import java.io.IOException;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import linreg.engine.Items;
import linreg.engine.Jobs;
import org.jspecify.annotations.Nullable;

/** Consecutive parts, for one task, and whether it may pass over bad rows. */
public record Slice(List<Part> parts, boolean skipsBadRows) implements Serializable {

  /** The rows of this slice, one after the other. */
  public Rows open(Tally tally) {
    return new Rows(parts.iterator(), skipsBadRows, tally);
  }

  /** The one loop over rows: it opens and closes parts, skips bad rows and notices cancellation. */
  public static final class Rows implements Items<Row> {
    private static final int ROWS_BETWEEN_CHECKS = 1024;

    private final Iterator<Part> parts;
    private final boolean skipsBadRows;
    private final Tally tally;
    private @Nullable Cursor cursor;
    private int sinceCheck;

    private Rows(Iterator<Part> parts, boolean skipsBadRows, Tally tally) {
      this.parts = parts;
      this.skipsBadRows = skipsBadRows;
      this.tally = tally;
    }

    @Override
    public @Nullable Row next() throws IOException {
      while (cursor != null || parts.hasNext()) {
        if (cursor == null) {
          cursor = parts.next().open(tally);
        }
        if (++sinceCheck == ROWS_BETWEEN_CHECKS) {
          sinceCheck = 0;
          Jobs.stopIfCancelled();
        }
        try {
          if (cursor.next()) {
            return cursor;
          }
          close();
        } catch (BadRow bad) {
          if (!skipsBadRows) {
            throw bad;
          }
          tally.skip(bad);
        }
      }
      return null;
    }

    @Override
    public void close() throws IOException {
      if (cursor != null) {
        cursor.close();
        cursor = null;
      }
    }
  }
}
