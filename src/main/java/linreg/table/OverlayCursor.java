package linreg.table;

import java.io.IOException;
import java.io.OutputStream;
import linreg.text.Decimals;
import org.jspecify.annotations.Nullable;

/** A cursor that computes some cells of each row, in place of the inner ones or after them. */
public abstract class OverlayCursor extends ForwardingCursor {
  private final boolean[] computed;
  private final double[] numbers;
  private final @Nullable String[] texts;

  protected OverlayCursor(Cursor inner, int width) {
    super(inner);
    computed = new boolean[width];
    numbers = new double[width];
    texts = new String[width];
  }

  /** Sets this row's cells, from those of {@code inner}. */
  protected abstract void compute() throws IOException;

  /** Anything but a finite number makes the cell missing. */
  protected final void set(int column, double value) {
    computed[column] = true;
    numbers[column] = Double.isFinite(value) ? value : Double.NaN;
    texts[column] = null;
  }

  protected final void set(int column, @Nullable String text) {
    set(column, Double.NaN);
    if (text != null && !text.isEmpty()) {
      double value = NumberStyle.parsePlain(text);
      numbers[column] = Double.isNaN(value) ? INVALID : value;
      texts[column] = text;
    }
  }

  /** Lets the inner cell show again. */
  protected final void keep(int column) {
    computed[column] = false;
  }

  @Override
  public final boolean next() throws IOException {
    if (!inner.next()) {
      return false;
    }
    compute();
    return true;
  }

  @Override
  public double number(int column) {
    return computed[column] ? numbers[column] : inner.number(column);
  }

  @Override
  public @Nullable String text(int column) {
    if (!computed[column]) {
      return inner.text(column);
    }
    String text = CellReader.trim(raw(column));
    return text.isEmpty() ? null : text;
  }

  @Override
  public String raw(int column) {
    if (!computed[column]) {
      return inner.raw(column);
    }
    String text = texts[column];
    return text != null
        ? text
        : Double.isNaN(numbers[column]) ? "" : Decimals.exact(numbers[column]);
  }

  @Override
  public String plain(int column) {
    return computed[column] ? raw(column) : inner.plain(column);
  }

  @Override
  public boolean copyDigits(int column, OutputStream out) throws IOException {
    return !computed[column] && inner.copyDigits(column, out);
  }
}
