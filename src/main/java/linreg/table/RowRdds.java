package linreg.table;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Function;
import linreg.engine.Jobs;
import org.apache.commons.io.IOUtils;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/** Hands a table's rows to the parts of Spark that want an RDD. */
public final class RowRdds {
  /** Makes the function for one task. That returns null for a row to leave out. */
  @FunctionalInterface
  public interface Mapper<T> extends Serializable {
    Function<Row, @Nullable T> create();
  }

  private RowRdds() {}

  /** One partition for each slice, in order. */
  public static <T> JavaRDD<T> map(Jobs jobs, List<Slice> slices, Mapper<T> mapper) {
    return jobs.distribute(slices).flatMap(slice -> iterate(slice, mapper.create()));
  }

  private static <T> Iterator<T> iterate(Slice slice, Function<Row, @Nullable T> function) {
    Slice.Rows rows = slice.open(new Tally());
    TaskCompletionListener closer = task -> IOUtils.closeQuietly(rows);
    TaskContext.get().addTaskCompletionListener(closer);
    return new Iterator<>() {
      private @Nullable T ready;

      @Override
      public boolean hasNext() {
        try {
          Row row;
          while (ready == null && (row = rows.next()) != null) {
            ready = function.apply(row);
          }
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
    };
  }
}
