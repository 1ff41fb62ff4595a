package linreg;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import linreg.testing.ProcessTest;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the examples, and the commands that the README and the tutorial show. */
class ManualIT extends ProcessTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "housing|RMSE",
        "blocks|5,000 with a prediction",
        "million|800,000 rows",
        "elastic-net|elastic net",
        "lasso|CV RMSE",
        "panel|Absorbed: customer",
        "groups|in 9 groups by rad",
        "instruments|Wu-Hausman",
        // examples/salary.R prints 0.9546847.
        "salary|10 held-out rows: R² 0.9547"
      })
  void anExampleRuns(String name, String showing) throws Exception {
    environment.put("SCRIPT", PROJECT.resolve("examples/" + name + ".sh").toString());
    assertThat(sh("sh \"$SCRIPT\"").succeeded().out()).contains(showing);
  }

  /**
   * In a console block a line with {@code $} is run, and the lines below it must be in its output.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "README.md",
        "docs/tutorial.md",
        "docs/questions.md",
        "docs/effects.md",
        "docs/groups.md",
        "docs/instruments.md"
      })
  void aPageShowsWhatItsCommandsPrint(String page) throws Exception {
    Files.createSymbolicLink(directory.resolve("examples"), PROJECT.resolve("examples"));
    Files.createSymbolicLink(directory.resolve("linreg"), BIN.resolve("linreg"));
    List<String> steps =
        Pattern.compile("(?s)```console\n(.*?)```")
            .matcher(Files.readString(PROJECT.resolve(page)))
            .results()
            .flatMap(block -> Stream.of(block.group(1).split("(?m)^\\$ ", -1)).skip(1))
            .toList();
    assertThat(steps).isNotEmpty();
    for (String step : steps) {
      List<String> lines = step.replace("\\\n", "").lines().toList();
      assertThat(sh(lines.get(0) + " 2>&1").succeeded().out().lines())
          .as(lines.get(0))
          .containsAll(lines.stream().skip(1).filter(line -> !line.equals("…")).toList());
    }
  }
}
