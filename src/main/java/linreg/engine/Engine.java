package linreg.engine;

import linreg.context.Cancellation;
import linreg.context.Messages;

/**
 * The process's one Spark, as the code that does not import Spark sees it. Holding one starts
 * nothing.
 */
public interface Engine extends AutoCloseable {
  /** One command's jobs on Spark. Closing them frees what they left there. */
  interface Lease extends Jobs, AutoCloseable {
    @Override
    void close();
  }

  /** Settings for every later command that gives none, as {@code linreg shell --master} has. */
  void adopt(SparkSettings settings);

  /** These settings, with the adopted ones where they are silent. */
  SparkSettings complete(SparkSettings settings);

  /** Starts a local Spark on another thread, so that the wait overlaps other work. */
  void warmUp(SparkSettings settings);

  /** Whether Spark runs or is starting, so that using it costs a command little. */
  boolean isWarm();

  /** Starts Spark unless it runs with these settings. */
  Lease lease(SparkSettings settings, Cancellation cancellation, Messages messages);

  default Jobs driverJobs(Cancellation cancellation, Messages messages) {
    return new DriverJobs(cancellation, messages);
  }

  /** Sends the log of Spark and its libraries to a command's stderr. */
  Cancellation.Registration showLog(Messages messages);

  @Override
  void close();
}
