package linreg.stats;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.FDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * P-values from survival functions, which keep their digits where 1 − cdf is 0. NaN if undefined.
 */
public final class Distributions {
  /** Finding one takes longer than fitting a small group, and many groups have the same. */
  private static final Map<Map.Entry<Double, Long>, Double> CRITICAL_VALUES =
      new ConcurrentHashMap<>();

  private static final int MOST_REMEMBERED = 10_000;

  /** The confidence level where none is given. */
  public static final double USUAL_LEVEL = 0.95;

  private Distributions() {}

  public static double twoSidedT(double t, long df) {
    return !Double.isFinite(t) || df < 1
        ? Double.NaN
        : 2 * TDistribution.of((double) df).survivalProbability(Math.abs(t));
  }

  /** How many standard errors an interval at {@code level} reaches to either side. */
  public static double criticalT(double level, long df) {
    if (CRITICAL_VALUES.size() > MOST_REMEMBERED) {
      CRITICAL_VALUES.clear();
    }
    return df < 1
        ? Double.NaN
        : CRITICAL_VALUES.computeIfAbsent(
            Map.entry(level, df),
            key -> TDistribution.of((double) df).inverseSurvivalProbability((1 - level) / 2));
  }

  public static double f(double f, long numerator, long denominator) {
    return Double.isNaN(f) || numerator < 1 || denominator < 1
        ? Double.NaN
        : FDistribution.of((double) numerator, (double) denominator).survivalProbability(f);
  }

  public static double chiSquared(double statistic, int df) {
    return Double.isNaN(statistic) || df < 1
        ? Double.NaN
        : ChiSquaredDistribution.of(df).survivalProbability(statistic);
  }

  public static double normalQuantile(double probability) {
    return NormalDistribution.of(0, 1).inverseCumulativeProbability(probability);
  }
}
