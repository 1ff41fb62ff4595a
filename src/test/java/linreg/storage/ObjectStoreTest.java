package linreg.storage;

import static org.assertj.core.api.Assertions.assertThat;

import linreg.testing.CommandTest;
import linreg.testing.Outcome;
import linreg.text.Secrets;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ObjectStoreTest extends CommandTest {
  @AfterEach
  void repair() {
    MockObjectStore.repair();
  }

  /** STORE stands for the scratch directory, as the store has it. */
  private Outcome onStore(String line) {
    return run(
        line.replace("STORE", "mock://store:9000" + directory).replace("HERE", directory.toString())
            + MockObjectStore.SETTINGS);
  }

  private Outcome train(String feature) {
    return onStore("train PLOTS --label yield --model STORE/m --overwrite --features " + feature);
  }

  @Test
  @Tag("slow")
  void aFailedOverwriteKeepsTheOldModelWhereverItFails() {
    train("rain").succeeded();
    MockObjectStore.repair();
    train("rain").succeeded();
    int steps = MockObjectStore.STEPS.get();
    assertThat(steps).isGreaterThan(20);
    for (int step = 0; step < steps; step += 5) {
      int failing = step;
      MockObjectStore.repair();
      MockObjectStore.FAILING_STEPS.set(number -> number >= failing);
      train("sun").failed(1, "cannot write", "503 Slow Down");
      assertThat(run("inspect-model m --json").estimates()).containsOnlyKeys("(Intercept)", "rain");
      assertThat(listing()).containsExactly("m");
    }
  }

  @Test
  void anOldModelThatCannotBePutBackIsKeptAndNamed() {
    train("rain").succeeded();
    int stepsOfOneRename = MockObjectStore.STEPS.getAndSet(0);
    MockObjectStore.FAILING_STEPS.set(number -> number > stepsOfOneRename);
    MockObjectStore.STAYS_DOWN.set(true);
    Outcome failed = train("sun");
    failed.failed(1, "It is whole in ");
    String kept = failed.err().replaceFirst("(?s).*mock://store:9000(.*/old)\\..*", "$1");
    assertThat(run("inspect-model --json " + kept).estimates()).containsKey("rain");
  }

  @Test
  void aFirstOutputAppearsWholeOrNotAtAll() {
    MockObjectStore.FAILING_STEPS.set(number -> number == 2);
    train("rain").failed(1, "cannot write");
    assertThat(listing()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mock://HERE/d.csv",
        "mock://STORE_HOSTHERE/d.csv",
        "mock://store:9000HERE/sub/../d.csv"
      })
  void anInputIsKnownHoweverItsPathIsQualified(String output) {
    write("d.csv", "x,y\n" + onLine(3));
    onStore("clean STORE/d.csv --overwrite -o " + output.replace("STORE_HOST", "store"))
        .failed(1, "is an input");
    assertThat(read("d.csv")).isEqualTo("x,y\n" + onLine(3));
  }

  @Test
  void soIsALocalFileThroughAMount() {
    write("d.csv", "x,y\n" + onLine(3));
    run("clean d.csv --overwrite -o viewfs://t/d/d.csv --conf"
            + " spark.hadoop.fs.viewfs.mounttable.t.link./d="
            + directory.toUri())
        .failed(1, "is an input");
  }

  @Test
  void anAtSignInAPathIsNoSecret() {
    write("d/user=a@x.org/part.csv", "y\n1\n");
    write("d/user=b@x.org/part.csv", "z\n2\n");
    onStore("clean STORE/d").failed(1, "/d/user=b@x.org/part.csv does not have");
    write("d/user=b@x.org/part.csv", "y\n2\n");
    assertThat(onStore("clean STORE/d").succeeded().out())
        .isEqualTo("y,user\n1,a@x.org\n2,b@x.org\n");
    assertThat(Secrets.inUris("s3a://id:se/cr+et@bucket/u=a@b/y=20??/m=1"))
        .isEqualTo("s3a://***@bucket/u=a@b/y=20??/m=1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"d.csv", "d.csv.gz", "d.parquet"})
  void aReadThatBreaksGoesOnAndOneThatKeepsFailingIsNoDamage(String name) {
    run("clean PLOTS -o " + name).succeeded();
    MockObjectStore.FAILING_READS.set(5);
    assertThat(onStore("clean STORE/" + name).succeeded().out())
        .isEqualTo(run("clean " + name).out());
    assertThat(MockObjectStore.FAILING_READS).hasValueLessThan(0);
    MockObjectStore.FAILING_READS.set(Integer.MAX_VALUE);
    onStore("clean STORE/" + name).failed(1, "cannot read", "Connection reset", "tried 4 times");
  }
}
