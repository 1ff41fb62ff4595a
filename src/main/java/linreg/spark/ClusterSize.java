package linreg.spark;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import linreg.context.Cancellation;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;

/**
 * How many cores to plan for. Spark counts only executors that have registered, and right after its
 * start none has.
 */
final class ClusterSize {
  /** Executors that were asked for together register within about this time of each other. */
  private static final Duration SETTLING = Duration.ofMillis(1500);

  /** After this, the executors that will come by themselves have come. */
  private static final Duration YOUTH = Duration.ofMinutes(1);

  /** With dynamic allocation, executors come only for tasks that wait. */
  private static final int MOST_DYNAMIC_EXECUTORS = 100;

  private ClusterSize() {}

  /** What the settings ask for; 0 if they leave it to the cluster. */
  static int requestedCores(SparkConf conf) {
    int executors =
        conf.getBoolean("spark.dynamicAllocation.enabled", false)
            ? Math.min(
                MOST_DYNAMIC_EXECUTORS,
                conf.getInt("spark.dynamicAllocation.maxExecutors", MOST_DYNAMIC_EXECUTORS))
            : conf.getInt("spark.executor.instances", 0);
    return conf.getInt("spark.cores.max", executors * conf.getInt("spark.executor.cores", 1));
  }

  /** {@code awaitFirst} returns once there is an executor. */
  static int cores(SparkContext spark, Runnable awaitFirst, Cancellation cancellation) {
    if (spark.isLocal() || spark.getConf().contains("spark.default.parallelism")) {
      return spark.defaultParallelism();
    }
    int requested = requestedCores(spark.getConf());
    if (requested == 0 && System.currentTimeMillis() - spark.startTime() < YOUTH.toMillis()) {
      awaitFirst.run();
      int before;
      do {
        before = spark.defaultParallelism();
        LockSupport.parkNanos(SETTLING.toNanos());
        cancellation.check();
      } while (spark.defaultParallelism() > before);
    }
    return Math.max(requested, spark.defaultParallelism());
  }
}
