package linreg.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import linreg.context.Cancellation;
import linreg.context.Context;
import linreg.context.Failure;
import linreg.context.Messages;
import linreg.spark.SparkEngine;
import linreg.testing.CommandTest;
import org.junit.jupiter.api.Test;

class WorkspaceTest extends CommandTest {
  private static final long GIGABYTE = 1L << 30;

  private final List<Boolean> needs = new ArrayList<>();

  /** Its Spark has not started, and says so when it is asked to. */
  private Workspace cold() {
    Engine engine =
        new SparkEngine() {
          @Override
          public Lease lease(SparkSettings settings, Cancellation cancellation, Messages messages) {
            throw Failure.data("Spark starts");
          }
        };
    Context context = context(OutputStream.nullOutputStream(), OutputStream.nullOutputStream());
    return new Workspace(
        engine, SparkSettings.DEFAULT, context, new Messages(context, true), needs::add);
  }

  @Test
  void aMediumInputIsStreamedWithoutWaitingForSparkWhichIsWantedAfterwards() {
    try (Workspace workspace = cold()) {
      List<Integer> results = new ArrayList<>();
      workspace.jobs(GIGABYTE).run("test", List.of(1, 2), piece -> 10 * piece, results::add);
      assertThat(results).containsExactly(10, 20);
      assertThat(needs).containsExactly(false);
    }
  }

  @Test
  void keptRowsAndALargeInputStartSpark() {
    try (Workspace workspace = cold()) {
      assertThatThrownBy(() -> workspace.jobs(GIGABYTE).flow(List.of(List.of(1)), Items::of))
          .hasMessage("Spark starts");
      assertThatThrownBy(() -> workspace.jobs(5 * GIGABYTE)).hasMessage("Spark starts");
      assertThat(needs).containsExactly(true, true);
    }
  }
}
