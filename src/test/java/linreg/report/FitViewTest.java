package linreg.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.stream.IntStream;
import linreg.Program;
import linreg.cli.Cli;
import linreg.context.Terminal;
import linreg.testing.CommandTest;
import linreg.testing.Outcome;
import org.junit.jupiter.api.Test;

class FitViewTest extends CommandTest {
  private static final Terminal SCREEN = new Terminal(false, true, false, 80, false, true);

  /** The slope of x1 is 1, that of x2 is 2, and so on. */
  private void writeWideTable() {
    run("generate --rows 300 --noise 0.01 -o d.csv --coefficients "
            + IntStream.rangeClosed(1, 60).mapToObj(String::valueOf).collect(joining(",")))
        .succeeded();
  }

  private static List<String> terms(Outcome fit) {
    return fit.succeeded()
        .out()
        .lines()
        .filter(line -> line.matches("x\\d+ .*"))
        .map(line -> line.split(" ", 2)[0])
        .toList();
  }

  @Test
  void aPipeGetsEveryTermOnceAndATerminalTheStrongest() {
    writeWideTable();
    assertThat(terms(run("train d.csv --label y"))).hasSize(60).doesNotHaveDuplicates();
    assertThat(terms(run("train d.csv --label y --top 3")))
        .hasSize(3)
        .allMatch(term -> term.matches("x5\\d|x60"));
    terminal = SCREEN;
    assertThat(run("train d.csv --label y").out().lines())
        .hasSizeLessThan(30)
        .anyMatch(line -> line.contains("--top all"));
    assertThat(terms(run("train d.csv --label y --top all"))).hasSize(60);
    run("train d.csv --label y --top 0").failed(2, "--top takes");
  }

  @Test
  void aTerminalIsSparedTheZerosOfALasso() {
    terminal = SCREEN;
    assertThat(run("train HOUSING --label medv --reg-param 2 --elastic-net 1").succeeded().out())
        .contains("\nrm ", "that are 0 are left out")
        .doesNotContain("\nindus ");
  }

  @Test
  void saysHowToReadTheTableAndWhatDidNotFit() {
    assertThat(run("train PLOTS " + MAIN + " --baseline soil=sand").succeeded().out())
        .contains("Baselines: seed=early, soil=sand", "Stars: *** p < 0.001");
    terminal = SCREEN.withWidth(60);
    assertThat(run("train PLOTS " + MAIN).out())
        .contains("The 95% interval and VIF did not fit")
        .containsOnlyOnce("\nrain ");
  }

  @Test
  void warningsComeAfterTheTable() {
    ByteArrayOutputStream both = new ByteArrayOutputStream();
    assertThat(
            Program.cli(ENGINE)
                .run(List.of("train", PLOTS, "yield ~ ph"), context(both, both), Cli.Venue.HERE))
        .isZero();
    assertThat(both.toString(UTF_8).lines().toList())
        .last()
        .asString()
        .startsWith("warning: dropped 3 of 120 rows");
  }

  @Test
  void latexKeepsTextAsText() {
    write("d.csv", "[a_b] & 5% \\input{z}~^,y\n" + onLine(9));
    run("train d.csv --label y --model m").succeeded();
    String name =
        String.join(
            "",
            "\n{[}a\\_b{]} \\& 5\\% ",
            "\\textbackslash{}input\\{z\\}",
            "\\textasciitilde{}\\textasciicircum{} & 2.0000");
    assertThat(run("inspect-model m --latex").succeeded().out())
        .containsSubsequence(
            "\\begin{tabular}{lr", "\\toprule", "\\midrule", name, "\\bottomrule", "R$^2$");
    assertThat(run("inspect-model m m --latex").succeeded().out())
        .contains("\\begin{tabular}{lrr}", name);
  }
}
