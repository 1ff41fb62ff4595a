package linreg.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import linreg.context.Failure;
import linreg.testing.CommandTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@link Jobs} promises, held against both implementations. */
@ParameterizedClass
@ValueSource(longs = {0, Long.MAX_VALUE})
class JobsTest extends CommandTest {
  private static final List<Integer> PIECES = IntStream.range(0, 100).boxed().toList();

  /** Tasks of a local Spark run in this JVM too, so they see these. */
  private static final AtomicInteger STARTED = new AtomicInteger();

  private static final Semaphore STOPPED = new Semaphore(0);

  @Parameter long inputBytes;

  @Test
  void resultsComeInOrderAndFewWaitBehindASlowTask() {
    STARTED.set(0);
    List<Integer> results = new ArrayList<>();
    try (Workspace workspace = workspace()) {
      Jobs jobs = workspace.jobs(inputBytes);
      int bound = 8 * jobs.cores();
      List<Integer> pieces = IntStream.range(0, 3 * bound).boxed().toList();
      jobs.run(
          "test",
          pieces,
          piece -> {
            STARTED.incrementAndGet();
            LockSupport.parkNanos(piece == 0 ? 500_000_000 : 0);
            return piece;
          },
          result -> {
            assertThat(STARTED.get()).isLessThanOrEqualTo(result + bound);
            results.add(result);
          });
      assertThat(results).isEqualTo(pieces);
    }
  }

  @Test
  void theFirstFailureInOrderIsThrown() {
    try (Workspace workspace = workspace()) {
      Task<Integer, Integer> task =
          piece -> {
            LockSupport.parkNanos(piece == 2 ? 200_000_000 : 0);
            if (piece >= 2) {
              throw Failure.data("piece " + piece);
            }
            return piece;
          };
      assertThatThrownBy(() -> workspace.jobs(inputBytes).run("test", PIECES, task, result -> {}))
          .isInstanceOf(Failure.class)
          .hasMessage("piece 2");
    }
  }

  @Test
  void aShuffleKeepsTheOrderOfPiecesWithinABucket() {
    List<String> gathered = new ArrayList<>();
    try (Workspace workspace = workspace()) {
      workspace
          .jobs(inputBytes)
          .flow(List.of("a", "b", "c"), (String piece) -> Items.of(List.of(piece)))
          .shuffle(
              "test",
              pieces ->
                  pieces.flatMap(
                      piece ->
                          IntStream.range(0, 4)
                              .mapToObj(i -> new Parcel<>(List.of(2, 1, 0, 2).get(i), piece + i))
                              .toList()),
              2)
          .run(
              "test",
              parcels -> String.join(" ", parcels.map(Parcel::content).toList()),
              gathered::add);
    }
    assertThat(gathered).containsExactly("a2 b2 c2 a0 a3 b0 b3 c0 c3", "a1 b1 c1");
  }

  @Test
  void keptItemsAreMadeOnceForAnyNumberOfPasses() {
    STARTED.set(0);
    List<Integer> firsts = new ArrayList<>();
    try (Workspace workspace = workspace();
        Flow<Integer> kept =
            workspace
                .jobs(inputBytes)
                .flow(
                    List.of(1, 2, 3),
                    (Integer piece) -> {
                      STARTED.incrementAndGet();
                      return Items.of(List.of(10 * piece));
                    })
                .keep("test")) {
      kept.run("test", Items::next, firsts::add);
      kept.run("test", items -> items.next() + 1, firsts::add);
    }
    assertThat(firsts).containsExactly(10, 20, 30, 11, 21, 31);
    assertThat(STARTED).hasValue(3);
  }

  @Test
  void cancellingStopsARunningTask() {
    STARTED.set(0);
    STOPPED.drainPermits();
    try (Workspace workspace = workspace()) {
      Jobs jobs = workspace.jobs(inputBytes);
      new Thread(
              () -> {
                while (STARTED.get() == 0) {
                  Thread.onSpinWait();
                }
                workspace.context().cancellation().request();
              })
          .start();
      Task<Integer, Integer> endless =
          piece -> {
            STARTED.incrementAndGet();
            try {
              while (true) {
                Jobs.stopIfCancelled();
              }
            } finally {
              STOPPED.release();
            }
          };
      assertThatThrownBy(() -> jobs.run("test", List.of(0), endless, result -> {}))
          .isInstanceOfSatisfying(
              Failure.class, failure -> assertThat(failure.status()).isEqualTo(130));
      STOPPED.acquireUninterruptibly();
    }
  }
}
