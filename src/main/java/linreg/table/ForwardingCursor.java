package linreg.table;

import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Predicate;
import linreg.engine.Jobs;
import org.jspecify.annotations.Nullable;

/** A cursor over the cells of another; a step overrides what it changes. */
abstract class ForwardingCursor implements Cursor {
  protected final Cursor inner;

  protected ForwardingCursor(Cursor inner) {
    this.inner = inner;
  }

  static Cursor filtered(Cursor rows, Predicate<Row> keeps) {
    return new ForwardingCursor(rows) {
      @Override
      public boolean next() throws IOException {
        while (inner.next()) {
          if (keeps.test(inner)) {
            return true;
          }
          Jobs.stopIfCancelled();
        }
        return false;
      }

      @Override
      public @Nullable Entries entries() {
        return inner.entries();
      }
    };
  }

  /** Column i of the result is column {@code sources[i]} of {@code rows}. */
  static Cursor selected(Cursor rows, int[] sources) {
    return new ForwardingCursor(rows) {
      @Override
      protected int source(int column) {
        return sources[column];
      }
    };
  }

  protected int source(int column) {
    return column;
  }

  @Override
  public boolean next() throws IOException {
    return inner.next();
  }

  @Override
  public long index() {
    return inner.index();
  }

  @Override
  public String place() {
    return inner.place();
  }

  @Override
  public double number(int column) {
    return inner.number(source(column));
  }

  @Override
  public @Nullable String text(int column) {
    return inner.text(source(column));
  }

  @Override
  public String raw(int column) {
    return inner.raw(source(column));
  }

  @Override
  public String plain(int column) {
    return inner.plain(source(column));
  }

  @Override
  public boolean copyDigits(int column, OutputStream out) throws IOException {
    return inner.copyDigits(source(column), out);
  }

  @Override
  public void close() throws IOException {
    inner.close();
  }
}
