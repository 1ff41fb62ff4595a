package linreg.anova;

import linreg.stats.Distributions;
import linreg.text.Decimals;
import org.jspecify.annotations.Nullable;

/** An F test with {@code df} restrictions. Null where it is undefined. */
public record FTest(long df, long dfResidual, @Nullable Double f, @Nullable Double p) {
  /** From Wald's statistic, which is F times {@code df}. */
  static FTest of(double wald, long df, long dfResidual) {
    double f = df == 0 ? Double.NaN : wald / df;
    return new FTest(
        df,
        dfResidual,
        Decimals.defined(f),
        Double.isFinite(f) ? Decimals.defined(Distributions.f(f, df, dfResidual)) : null);
  }
}
