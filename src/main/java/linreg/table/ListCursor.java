package linreg.table;

import java.util.List;

/** Rows that are given as text, such as the one that {@code --set} describes. */
public final class ListCursor extends TextCursor {
  private final String name;
  private final List<List<String>> rows;
  private final Tally tally;
  private int index = -1;

  public ListCursor(String name, List<List<String>> rows, CellReader cells, Tally tally) {
    super(cells);
    this.name = name;
    this.rows = rows;
    this.tally = tally;
  }

  @Override
  public boolean next() {
    if (++index >= rows.size()) {
      return false;
    }
    tally.countRow();
    return true;
  }

  @Override
  public long index() {
    return index;
  }

  @Override
  public String place() {
    return name;
  }

  @Override
  public String raw(int column) {
    return rows.get(index).get(column);
  }

  @Override
  public void close() {}
}
