package linreg.table;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import linreg.testing.CommandTest;
import linreg.testing.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A file of several pieces, whose first pass counts the lines. The rows lie on y = 3 + 2x. */
class ScanTest extends CommandTest {
  private static final int ROWS = 90_000;

  /** About 9 MB, so four pieces. */
  private static String rows(IntFunction<String> note) {
    return IntStream.range(0, ROWS)
        .mapToObj(i -> i % 1000 + "," + (3 + 2 * (i % 1000)) + "," + note.apply(i) + "\n")
        .collect(joining("", "x,y,note\n", ""));
  }

  private static String plainRows() {
    return rows(i -> "n".repeat(90));
  }

  private Outcome train(String options) {
    return run("train d.csv --label y --features x --json" + options);
  }

  private static void assertAllRowsOnLine(Outcome fit) {
    assertOnLine(fit, "x");
    assertThat(fit.json().at("/rows/used").asInt()).isEqualTo(ROWS);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, ROWS / 2})
  void linesWithinQuotesThatLookLikeRowsAreNotRead(int firstQuoted) {
    write(
        "d.csv",
        rows(i -> i < firstQuoted ? "n".repeat(90) : "\"" + "1,9,n\n".repeat(15) + "1,9,n\""));
    assertAllRowsOnLine(train(""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " --master local[*]"})
  void aLateBadRowHasItsLineAndTheRowsBeforeItCountOnce(String venue) {
    write("d.csv", plainRows() + "\n7,oops,n\n" + "1,5,n\n".repeat(9000));
    train(venue).failed(1, "d.csv line " + (ROWS + 3), "oops");
    Outcome fit = train(venue + " --skip-bad-rows");
    assertOnLine(fit, "x");
    assertThat(fit.json().at("/rows/used").asInt()).isEqualTo(ROWS + 9000);
    assertThat(fit.err()).contains("skipped 1 bad row", "line " + (ROWS + 3));
  }

  @Test
  void aFooterHasItsLine() {
    write("d.csv", plainRows() + "\nSource: a survey\n");
    Outcome fit = train("");
    assertAllRowsOnLine(fit);
    assertThat(fit.err()).contains("footer at d.csv line " + (ROWS + 3));
  }

  @Test
  void aLaterPassHasTheRowNumbersThatTheFirstCounted() {
    write(
        "d.csv",
        rows(i -> i == ROWS - 5 ? "odd" : "n".repeat(90)).replace(",1993,odd", ",9999,odd"));
    run("train d.csv --label y --features x --model m").succeeded();
    assertThat(run("diagnose d.csv --model m --json").json().at("/influential/0/row").asInt())
        .isEqualTo(ROWS - 4);
  }
}
