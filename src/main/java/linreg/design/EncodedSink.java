package linreg.design;

import linreg.table.Row;
import linreg.table.RowSink;

/** A pass over the rows that have all that a design needs; the others are counted as gaps. */
public abstract class EncodedSink<S extends EncodedSink<S>> implements RowSink<S> {
  private static final long serialVersionUID = 1;

  private final Gaps gaps = new Gaps();
  private final transient EncodedRow encoded;

  protected EncodedSink(Encoder encoder) {
    encoded = encoder.open(gaps);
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
    gaps.absorb(later.gaps());
    return merge(later);
  }

  public final Gaps gaps() {
    return gaps;
  }
}
