package linreg.testing;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import linreg.context.Cancellation;
import linreg.context.Messages;
import linreg.engine.Items;
import linreg.engine.Jobs;
import linreg.engine.Task;
import linreg.spark.SparkEngine;
import org.apache.commons.lang3.SerializationUtils;

/**
 * The tests' one Spark. In the driver it also copies each task, piece and result by serialisation,
 * as a cluster would, so that no test passes with something that cannot travel.
 */
public final class TestEngine extends SparkEngine {
  public static final TestEngine INSTANCE = new TestEngine();

  private TestEngine() {}

  @Override
  public Jobs driverJobs(Cancellation cancellation, Messages messages) {
    Jobs driver = super.driverJobs(cancellation, messages);
    return new Jobs() {
      @Override
      public int cores() {
        return driver.cores();
      }

      @Override
      public <P, R> void run(
          String activity, List<P> pieces, Task<P, R> task, Consumer<R> inOrder) {
        driver.run(activity, pieces, piece -> copy(copy(task).run(copy(piece))), inOrder);
      }

      @Override
      public <P, T> Kept<T> keep(String activity, List<P> pieces, Task<P, Items<T>> task) {
        Kept<T> kept =
            driver.keep(
                activity,
                pieces,
                (P piece) -> copy(task).run(copy(piece)).flatMap(item -> List.of(copy(item))));
        return new Kept<>() {
          @Override
          public <R> void run(String pass, Task<Iterator<T>, R> work, Consumer<R> inOrder) {
            kept.run(pass, items -> copy(copy(work).run(items)), inOrder);
          }

          @Override
          public void close() {
            kept.close();
          }
        };
      }

      @Override
      public <P, V, R> void shuffle(
          String activity,
          List<P> pieces,
          Task<P, Items<Parcel<V>>> scatter,
          int gatherers,
          Task<Iterator<Parcel<V>>, R> gather,
          Consumer<R> inOrder) {
        driver.shuffle(
            activity,
            pieces,
            (P piece) -> copy(scatter).run(copy(piece)).flatMap(parcel -> List.of(copy(parcel))),
            gatherers,
            parcels -> copy(copy(gather).run(parcels)),
            inOrder);
      }
    };
  }

  @SuppressWarnings("unchecked") // A copy has the class of its original.
  private static <T> T copy(T value) {
    return (T) SerializationUtils.roundtrip((Serializable) value);
  }
}
