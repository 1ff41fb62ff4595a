package linreg.infer;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import linreg.stats.Distributions;
import linreg.stats.TwoStage;
import linreg.text.Decimals;
import org.jspecify.annotations.Nullable;

/**
 * Whether the instruments are strong, needed and consistent with each other, as {@code AER::ivreg}
 * tests that. The components are JSON keys.
 */
public record InstrumentChecks(List<FirstStage> firstStage, Test wuHausman, Test sargan)
    implements Serializable {
  /** The F test of the instruments for one endogenous term. */
  public record FirstStage(String term, @Nullable Double f, @Nullable Double p)
      implements Serializable {}

  /** Null where there is nothing to test. */
  public record Test(@Nullable Double statistic, @Nullable Double p) implements Serializable {}

  /** {@code names} are those of [1, X, D]. */
  public static InstrumentChecks of(TwoStage fit, List<String> names, int firstEndogenous) {
    List<FirstStage> stages =
        IntStream.range(firstEndogenous, names.size())
            .filter(fit.secondStage()::isEstimable)
            .mapToObj(
                column -> {
                  Test strength = f(fit.strength(column));
                  return new FirstStage(names.get(column), strength.statistic, strength.p);
                })
            .toList();
    TwoStage.Test sargan = fit.sargan();
    return new InstrumentChecks(
        stages,
        f(fit.wuHausman()),
        new Test(
            Decimals.defined(sargan.statistic()),
            Decimals.defined(Distributions.chiSquared(sargan.statistic(), sargan.df()))));
  }

  private static Test f(TwoStage.Test test) {
    return new Test(
        Decimals.defined(test.statistic()),
        Decimals.defined(Distributions.f(test.statistic(), test.df(), test.denominatorDf())));
  }
}
