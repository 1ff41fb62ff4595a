package linreg.design;

import linreg.table.Row;
import linreg.table.RowSink;

/** A pass over the rows that have all that a design needs; the others are counted as gaps. */
public abstract class EncodedSink<S extends EncodedSink<S>> implements RowSink<S> {
  private static final long serialVersionUID = 1;

  private final DroppedRows dropped = new DroppedRows();
  private final transient EncodedRow encoded;

  protected EncodedSink(Encoder encoder) {
    encoded = encoder.open(dropped);
  }

  protected abstract void accept(EncodedRow encoded, Row row);

  /** Adds what a later task found. */
  protected abstract S merge(S later);

  @Override
  public final void accept(Row row) {
    if (encoded.read(row)) {
      accept(encoded, row);
    }
  }

  @Override
  public final S combine(S later) {
    dropped.absorb(later.droppedRows());
    return merge(later);
  }

  public final DroppedRows droppedRows() {
    return dropped;
  }
}
