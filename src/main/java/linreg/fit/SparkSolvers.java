package linreg.fit;

/** Spark's own solvers. A call starts Spark. */
public interface SparkSolvers {
  /**
   * What to solve.
   *
   * @param features the indices of the design that take part
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Problem(
      Estimator estimator, double penalty, Sums sums, TrainingRows rows, int[] features) {}

  /** Coefficients for the whole design, starting with the intercept, and how they were found. */
  @SuppressWarnings("ArrayRecordComponent")
  record Answer(double[] coefficients, Solution.Convergence convergence) {}

  /** {@code LinearRegression}, by the normal equations or L-BFGS. */
  Answer regress(SolverOptions.Method method, Problem problem);

  /** Mini-batch gradient descent. */
  Answer descend(Problem problem);
}
