package linreg.train;

import static java.util.stream.Collectors.joining;
import static linreg.testing.Outcome.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linreg.testing.CommandTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds fits to R. reference/reference.R has the call behind every number. */
class ReferenceFitsTest extends CommandTest {
  static Stream<Arguments> fits() {
    List<Arguments> cases = new ArrayList<>();
    for (JsonNode fit : fromR().get("fits")) {
      List<String> options = new ArrayList<>();
      fit.get("arguments").forEach(word -> options.add(word.asText()));
      cases.add(arguments(options, fit));
    }
    return cases.stream();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("fits")
  void equalsR(List<String> options, JsonNode expected) {
    JsonNode found =
        run(Stream.concat(Stream.of("train", PLOTS, "--json"), options.stream()).toList()).json();
    JsonNode lines = found.get("coefficients");
    assertThat(lines.findValues("term")).containsExactlyElementsOf(expected.get("terms"));
    for (String key : List.of("estimate", "std_error", "p", "ci_low", "ci_high")) {
      for (int i = 0; i < expected.path(key).size(); i++) {
        assertClose(
            key + " of " + lines.get(i).get("term"),
            lines.get(i).get(key),
            expected.get(key).get(i),
            key.equals("p") ? 1e-6 : 1e-8);
      }
    }
    expected
        .path("fit")
        .properties()
        .forEach(
            figure ->
                assertClose(
                    figure.getKey(),
                    found.get("fit").get(figure.getKey()),
                    figure.getValue(),
                    figure.getKey().equals("f_p") ? 1e-6 : 1e-8));
  }

  @Test
  void crossValidation() {
    assertClose(
        "least squares",
        run("train PLOTS --folds fold --json --formula " + MAIN).json().at("/cv/rmse"),
        fromR().get("cv_least_squares"),
        1e-9);
    JsonNode cv =
        run("train PLOTS --label yield --features rain,sun,year --folds fold --elastic-net 1"
                + " --reg-param 2,0.3,0.01 --json")
            .json()
            .get("cv");
    for (int i = 0; i < 3; i++) {
      assertClose("lasso", cv.get("path").get(i).get("rmse"), fromR().get("cv_lasso").get(i), 1e-8);
    }
  }

  @Test
  void thePathStartsWhereGlmnetsDoes() {
    JsonNode path =
        run("train PLOTS --label yield --features rain,sun,year --cv 5 --elastic-net 1 --reg-param"
                + " auto --json")
            .json()
            .at("/cv/path");
    assertThat(path).hasSize(100);
    assertClose("lambda", path.get(0).get("reg_param"), fromR().get("largest_lambda"), 1e-9);
  }

  @Test
  void varianceInflation() {
    JsonNode lines = run("train PLOTS --json --formula " + MAIN).json().get("coefficients");
    for (int i = 1; i < lines.size(); i++) {
      assertClose("vif", lines.get(i).get("vif"), fromR().get("vif").get(i - 1), 1e-9);
    }
  }

  /**
   * NIST StRD Wampler1 and Wampler2: the certified values are the polynomials' own coefficients.
   */
  @ParameterizedTest
  @ValueSource(strings = {"1", "0.1"})
  void wamplersPolynomialsComeBackToThirteenDigits(String ratio) {
    BigDecimal base = new BigDecimal(ratio);
    write(
        "d.csv",
        "x,y\n"
            + IntStream.rangeClosed(0, 20)
                .mapToObj(
                    x ->
                        x
                            + ","
                            + IntStream.rangeClosed(0, 5)
                                .mapToObj(k -> base.multiply(BigDecimal.valueOf(x)).pow(k))
                                .reduce(BigDecimal::add)
                                .orElseThrow()
                            + "\n")
                .collect(joining()));
    List<Double> estimates =
        List.copyOf(run("train d.csv --formula 'y ~ poly(x, 5)' --json").estimates().values());
    for (int k = 0; k <= 5; k++) {
      assertThat(estimates.get(k)).isCloseTo(base.pow(k).doubleValue(), withinPercentage(1e-11));
    }
  }
}
