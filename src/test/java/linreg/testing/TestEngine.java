package linreg.testing;

import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import linreg.context.Cancellation;
import linreg.context.Messages;
import linreg.engine.Flow;
import linreg.engine.Items;
import linreg.engine.Jobs;
import linreg.engine.Parcel;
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
      public <P, T> Flow<T> flow(List<P> pieces, Task<P, Items<T>> task) {
        return new Copying<>(driver.flow(pieces, (P piece) -> copy(task).run(copy(piece))));
      }
    };
  }

  @SuppressWarnings("unchecked") // A copy has the class of its original.
  private static <T> T copy(T value) {
    return (T) SerializationUtils.roundtrip((Serializable) value);
  }

  private record Copying<T>(Flow<T> flow) implements Flow<T> {
    @Override
    public <R> void run(String activity, Task<Items<T>, R> task, Consumer<R> inOrder) {
      flow.run(activity, items -> copy(copy(task).run(items)), inOrder);
    }

    @Override
    public <U> Flow<U> transform(Task<Items<T>, Items<U>> task) {
      return new Copying<>(flow.transform(items -> copy(task).run(items)));
    }

    @Override
    public <V> Flow<Parcel<V>> shuffle(
        String activity, Task<Items<T>, Items<Parcel<V>>> scatter, int gatherers) {
      return new Copying<>(
          flow.shuffle(
              activity, items -> copy(scatter).run(items).map(TestEngine::copy), gatherers));
    }

    @Override
    public Flow<T> keep(String activity) {
      return new Copying<>(flow.map(TestEngine::copy).keep(activity));
    }

    @Override
    public void close() {
      flow.close();
    }
  }
}
