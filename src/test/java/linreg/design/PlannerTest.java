package linreg.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import linreg.engine.Workspace;
import linreg.expr.Expressions;
import linreg.format.read.Tables;
import linreg.spark.SparkCatalyst;
import linreg.table.ReadOptions;
import linreg.testing.CommandTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlannerTest extends CommandTest {
  private Design design(String formula) {
    try (Workspace workspace = workspace()) {
      TermRequest request =
          new TermRequest(
              null,
              Formula.parse(formula),
              List.of(),
              List.of(),
              true,
              List.of(),
              List.of(),
              List.of(),
              null,
              null,
              null);
      return Planner.plan(
              Tables.open(workspace, PLOTS, ReadOptions.DETECT),
              request,
              new Expressions(new SparkCatalyst(workspace)),
              workspace.messages())
          .recipe()
          .design();
    }
  }

  /**
   * The reference is R: {@code attr(terms(f), "term.labels")[attr(model.matrix(f, plots),
   * "assign")]}.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "yield ~ soil * rain|soil;soil;rain;soil:rain;soil:rain",
        "yield ~ poly(sun, 2) * seed|poly(sun, 2);poly(sun, 2);seed;poly(sun, 2):seed;poly(sun,"
            + " 2):seed",
        "yield ~ log(rain) + I(rain/sun) +"
            + " factor(year)|log(rain);I(rain/sun);factor(year);factor(year)",
        "yield ~ seed/ph - 1|seed;seed;seed:ph;seed:ph"
      })
  void eachCoefficientKnowsItsFormulaTerm(String formula, String terms) {
    Design design = design(formula);
    assertThat(design.formulaTerms()).hasSameSizeAs(design.names());
    assertThat(String.join(";", design.formulaTerms())).isEqualTo("(Intercept);" + terms);
  }

  @Test
  void oneFunctionIsOneColumnHoweverItIsSpaced() {
    assertThat(design("yield ~ I(sun^2) + poly(sun, 2) + I(sun ^ 2)").names())
        .containsExactly("(Intercept)", "sun^2", "sun");
  }

  @Test
  void blanksWithinATextTellTermsApart() {
    assertThat(design("yield ~ I(soil < 'lo am') + I(soil < 'loam')").terms()).hasSize(2);
  }

  @Test
  void aDateHasPowersToo() {
    write("d.csv", "day,y\n1970-01-02,3\n1970-01-03,6\n1970-01-04,11\n1970-01-06,27\n");
    assertThat(
            run("train d.csv --formula 'y ~ poly(day, 2)' --json").estimates().values().stream()
                .mapToDouble(value -> value)
                .toArray())
        .containsExactly(new double[] {2, 0, 1}, within(1e-12));
  }
}
