package linreg.fit;

import java.util.List;
import java.util.function.IntPredicate;
import linreg.stats.LeastSquares;

/**
 * One fit.
 *
 * @param coefficients in the data's units, starting with the intercept
 * @param theory what the estimator allows to be said of them
 */
@SuppressWarnings("ArrayRecordComponent")
public record Solution(double[] coefficients, Convergence convergence, Theory theory) {
  /**
   * How a solver got there.
   *
   * @param objective at each iteration; empty for a direct solver
   */
  public record Convergence(boolean converged, int iterations, List<Double> objective) {
    public static final Convergence DIRECT = new Convergence(true, 0, List.of());
  }

  /** The sampling theory of an estimator. */
  public sealed interface Theory {}

  /** That of least squares, with the factorisation that it rests on. */
  public record Ordinary(LeastSquares factorisation, double residualSumOfSquares)
      implements Theory {}

  /**
   * None, so there are no standard errors.
   *
   * @param reason why, as the rest of a sentence
   * @param hasEstimate false for the index of a dependent term
   */
  public record EstimatesOnly(String reason, IntPredicate hasEstimate) implements Theory {
    static final EstimatesOnly PENALISED =
        new EstimatesOnly(
            "a penalty biases the estimates, so the usual ones would mislead", term -> true);
  }
}
