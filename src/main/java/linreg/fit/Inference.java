package linreg.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import linreg.model.FitSummary;
import linreg.stats.Covariance;
import linreg.stats.Distributions;
import linreg.stats.LeastSquares;
import linreg.text.Decimals;
import org.jspecify.annotations.Nullable;

/**
 * The coefficient table and the figures of a least-squares fit, as R's {@code summary.lm} has them.
 */
record Inference(
    List<FitSummary.Coefficient> coefficients,
    FitSummary.Fit fit,
    @Nullable Covariance covariance) {

  static Inference of(
      TrainingRows rows,
      LeastSquares fit,
      double[] estimates,
      double squares,
      TrainRequest request) {
    long df = fit.residualDf();
    Covariance classic = fit.covariance(squares);
    Covariance covariance = classic;
    if (df > 0 && request.terms().cluster() != null) {
      covariance = Sandwich.byCluster(rows.plan(), fit, estimates, classic);
    } else if (df > 0 && request.errors() != TrainRequest.Errors.CLASSIC) {
      covariance = Sandwich.byRow(rows.plan(), fit, estimates, classic, request.errors());
    }
    List<String> names = rows.plan().recipe().design().names();
    double halfWidth = Distributions.criticalT(request.level(), df);
    List<FitSummary.Coefficient> table = new ArrayList<>();
    for (int j = rows.intercept() ? 0 : 1; j < estimates.length; j++) {
      double error = covariance.standardError(j);
      double t = estimates[j] / error;
      table.add(
          !fit.isEstimable(j)
              ? FitSummary.Coefficient.of(names.get(j), null)
              : new FitSummary.Coefficient(
                  names.get(j),
                  estimates[j] + 0.0,
                  Decimals.defined(error),
                  Decimals.defined(t),
                  Decimals.defined(Distributions.twoSidedT(t, df)),
                  Decimals.defined(estimates[j] - halfWidth * error),
                  Decimals.defined(estimates[j] + halfWidth * error),
                  Decimals.defined(fit.varianceInflation(classic, j)),
                  rows.moments().standardDeviation(j)));
    }
    return new Inference(
        table, figures(rows, fit, squares, fit.waldF(covariance)), df > 0 ? covariance : null);
  }

  /** Estimates alone. {@code identified} says which terms have one; the others are dependent. */
  static Inference without(
      TrainingRows rows, double[] estimates, double squares, IntPredicate identified) {
    List<String> names = rows.plan().recipe().design().names();
    List<FitSummary.Coefficient> table =
        IntStream.range(rows.intercept() ? 0 : 1, estimates.length)
            .mapToObj(
                j ->
                    FitSummary.Coefficient.of(
                            names.get(j),
                            identified.test(j) ? Decimals.defined(estimates[j]) : null)
                        .withTermSd(rows.moments().standardDeviation(j)))
            .toList();
    return new Inference(
        table,
        FitSummary.Fit.of(
            squares / rows.moments().rows(),
            1 - squares / rows.moments().totalSumOfSquares(rows.intercept())),
        null);
  }

  private static FitSummary.Fit figures(
      TrainingRows rows, LeastSquares fit, double squares, double f) {
    long n = rows.moments().rows();
    long df = fit.residualDf();
    int constant = rows.intercept() ? 1 : 0;
    int slopes = fit.rank() - constant;
    double total = rows.moments().totalSumOfSquares(rows.intercept());
    double r2 = total == 0 ? Double.NaN : slopes == 0 ? 0 : 1 - squares / total;
    double deviance = -2 * fit.logLikelihood(squares);
    double statistic = total == 0 ? Double.NaN : f;
    return new FitSummary.Fit(
        Math.sqrt(squares / n),
        squares / n,
        Decimals.defined(r2),
        Decimals.defined(1 - (1 - r2) * (n - constant) / df),
        Decimals.defined(Math.sqrt(squares / df)),
        Decimals.defined(statistic),
        Decimals.defined(Distributions.f(statistic, slopes, df)),
        slopes,
        df,
        Decimals.defined(deviance + 2.0 * (fit.rank() + 1)),
        Decimals.defined(deviance + Math.log((double) n) * (fit.rank() + 1)));
  }
}
