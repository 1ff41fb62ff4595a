package linreg.table;

import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import linreg.engine.SparkJobs;
import org.apache.spark.api.java.JavaRDD;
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
  public static <T> JavaRDD<T> map(SparkJobs jobs, List<Slice> slices, Mapper<T> mapper) {
    return jobs.items(
        slices,
        slice -> {
          Function<Row, @Nullable T> function = mapper.create();
          return slice
              .open(new Tally())
              .flatMap(row -> Stream.<T>ofNullable(function.apply(row)).toList());
        });
  }
}
