package linreg.spark;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.NoSuchElementException;
import linreg.engine.Items;
import org.apache.commons.io.IOUtils;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/** A task's items as Spark wants them. They are closed when the task ends, however it does. */
final class ItemIterator<T> implements Iterator<T> {
  private final Items<T> items;
  private @Nullable T ready;

  ItemIterator(Items<T> items) {
    this.items = items;
    TaskCompletionListener closer = task -> IOUtils.closeQuietly(items);
    TaskContext.get().addTaskCompletionListener(closer);
  }

  @Override
  public boolean hasNext() {
    try {
      ready = ready != null ? ready : items.next();
      return ready != null;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public T next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    T item = requireNonNull(ready);
    ready = null;
    return item;
  }
}
