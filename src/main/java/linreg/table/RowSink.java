package linreg.table;

import java.io.Serializable;

/** Gathers something from rows. Each task fills its own, and they are combined in input order. */
public interface RowSink<S extends RowSink<S>> extends Serializable {
  void accept(Row row);

  S combine(S later);

  /** Makes an empty sink. */
  @FunctionalInterface
  interface Factory<S> extends Serializable {
    S create();
  }
}
