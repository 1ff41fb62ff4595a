package linreg.table;

import org.jspecify.annotations.Nullable;

/** A cursor for a format that has the text of each cell at hand. */
public abstract class TextCursor implements Cursor {
  protected final CellReader cells;

  protected TextCursor(CellReader cells) {
    this.cells = cells;
  }

  @Override
  public double number(int column) {
    return cells.number(raw(column));
  }

  @Override
  public @Nullable String text(int column) {
    return cells.text(raw(column));
  }

  @Override
  public String plain(int column) {
    return cells.plain(raw(column));
  }
}
