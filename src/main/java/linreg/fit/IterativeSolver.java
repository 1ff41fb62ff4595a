package linreg.fit;

import java.util.function.IntPredicate;
import linreg.stats.CrossProducts;
import linreg.stats.LeastSquares;
import linreg.text.Words;
import org.jspecify.annotations.Nullable;

/** Puts a problem to one of Spark's solvers, and says what may be inferred from its answer. */
final class IterativeSolver implements Solver {
  private final Solvers solvers;
  private final Sums sums;
  private final TrainingRows rows;
  private final SolverOptions.Method method;

  IterativeSolver(Solvers solvers, Sums sums, TrainingRows rows) {
    this.solvers = solvers;
    this.sums = sums;
    this.rows = rows;
    method = solvers.methodFor(sums);
  }

  @Override
  public Solution solve(double penalty) {
    LeastSquares factorisation =
        penalty == 0 && sums.total() instanceof CrossProducts products
            ? new LeastSquares(products, sums.intercept(), solvers.checkpoint())
            : null;
    // On dependent columns Spark would quietly change its solver, so it never sees them.
    int[] features =
        sums.features()
            .filter(term -> factorisation == null || factorisation.isEstimable(term))
            .toArray();
    SparkSolvers.Answer answer =
        answer(new SparkSolvers.Problem(solvers.estimator(), penalty, sums, rows, features));
    return new Solution(
        answer.coefficients(),
        answer.convergence(),
        penalty > 0
            ? Solution.EstimatesOnly.PENALISED
            : theory(answer.coefficients(), factorisation));
  }

  private SparkSolvers.Answer answer(SparkSolvers.Problem problem) {
    if (method == SolverOptions.Method.SGD) {
      return solvers.spark().descend(problem);
    }
    if (problem.features().length == 0
        || (sums.intercept() && sums.total().centredSumOfSquares(sums.label()) == 0)) {
      // Spark refuses, or only logs, a problem with nothing to learn.
      double[] coefficients = new double[sums.label()];
      coefficients[Sums.CONSTANT] = sums.intercept() ? sums.total().mean(sums.label()) : 0;
      return new SparkSolvers.Answer(coefficients, Solution.Convergence.DIRECT);
    }
    return solvers.spark().regress(method, problem);
  }

  private Solution.Theory theory(double[] coefficients, @Nullable LeastSquares factorisation) {
    // Gradient descent spreads an effect over dependent terms, and each part is needed.
    IntPredicate hasEstimate =
        term -> factorisation == null || factorisation.isEstimable(term) || coefficients[term] != 0;
    if (solvers.estimator().loss() instanceof Estimator.Huber) {
      return new Solution.EstimatesOnly(
          "those of least squares do not hold for Huber's loss", hasEstimate);
    }
    if (method == SolverOptions.Method.SGD) {
      return new Solution.EstimatesOnly(
          "gradient descent stops short of the exact solution", hasEstimate);
    }
    return factorisation == null
        ? new Solution.EstimatesOnly(
            "there are more than " + Words.count(Estimator.EXACT_TERMS, "term"), hasEstimate)
        : new Solution.Ordinary(factorisation, rows.residualSumOfSquares(coefficients, sums));
  }
}
