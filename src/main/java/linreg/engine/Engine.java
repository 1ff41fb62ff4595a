package linreg.engine;

import org.apache.spark.SparkContext;
import org.jspecify.annotations.Nullable;

/**
 * Owns the process's one SparkContext. Holding an engine loads no Spark class; only asking for the
 * session does.
 */
public final class Engine implements AutoCloseable {
  private SparkSettings defaults = SparkSettings.submitted();
  private @Nullable SparkSettings running;
  private @Nullable SparkContext spark;
  private volatile boolean started;

  /** Settings for every later command that gives none, as {@code linreg shell --master} has. */
  public void adopt(SparkSettings settings) {
    defaults = settings.over(defaults);
  }

  SparkSettings complete(SparkSettings settings) {
    return settings.over(defaults);
  }

  /** Starts a local Spark on another thread, so that the wait overlaps other work. */
  public void warmUp(SparkSettings settings) {
    // A cluster that does not answer would be waited for twice.
    if (started || !complete(settings).isLocal()) {
      return;
    }
    Thread starter =
        new Thread(
            () -> {
              try {
                spark(complete(settings));
              } catch (RuntimeException | VirtualMachineError ignored) {
                // The command that needs the session tries again, and reports why it fails.
              }
            },
            "linreg-spark-start");
    starter.setDaemon(true);
    starter.start();
  }

  /** The context for these settings. A JVM has room for one, so other settings restart it. */
  synchronized SparkContext spark(SparkSettings settings) {
    if (spark != null && (!settings.equals(running) || spark.isStopped())) {
      close();
    }
    if (spark == null) {
      spark = SparkContexts.start(settings);
      running = settings;
      started = true;
    }
    return spark;
  }

  @Override
  public synchronized void close() {
    if (spark != null) {
      spark.stop();
      spark = null;
      started = false;
    }
  }

  /** Ends a cluster application properly. A local session just goes with the process. */
  public void leave() {
    if (started && running != null && !running.isLocal()) {
      close();
    }
  }
}
