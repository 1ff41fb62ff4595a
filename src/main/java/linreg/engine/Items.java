package linreg.engine;

import java.io.Closeable;
import java.io.IOException;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a task makes one after the other, so that it need not all fit in memory. */
public interface Items<T> extends Closeable {
  /** Null after the last. */
  @Nullable T next() throws IOException;

  @Override
  default void close() throws IOException {}

  /** Each item as any number of others. */
  default <U> Items<U> flatMap(Function<T, List<U>> expand) {
    Items<T> source = this;
    return new Items<>() {
      private Iterator<U> pending = Collections.emptyIterator();

      @Override
      public @Nullable U next() throws IOException {
        while (!pending.hasNext()) {
          T item = source.next();
          if (item == null) {
            return null;
          }
          pending = expand.apply(item).iterator();
        }
        return pending.next();
      }

      @Override
      public void close() throws IOException {
        source.close();
      }
    };
  }
}
