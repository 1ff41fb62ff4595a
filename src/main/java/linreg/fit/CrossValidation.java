package linreg.fit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import linreg.context.Failure;

/**
 * Fits without each fold in turn, and pools the errors on the rows that were left out.
 *
 * @param rmse for each of {@code penalties}
 * @param converged whether every fit did
 */
public record CrossValidation(
    int folds, List<Double> penalties, List<Double> rmse, boolean converged) {
  /** The keys of {@code sums} are the folds. */
  public static CrossValidation run(Sums sums, TrainingRows rows, Solvers solvers) {
    if (sums.byKey().size() < 2) {
      throw Failure.data(
          "cross-validation needs at least two folds, and the rows used are all in one.");
    }
    List<Double> penalties = solvers.penalties(sums);
    double[] sumsOfSquares = new double[penalties.size()];
    boolean converged = true;
    for (String fold : sums.byKey().keySet()) {
      Solver solver = solvers.of(sums.without(fold), rows.without(fold));
      for (int i : largestFirst(penalties)) {
        solvers.checkpoint().check();
        Solution solution = solver.solve(penalties.get(i));
        converged &= solution.convergence().converged();
        sumsOfSquares[i] +=
            rows.only(fold).residualSumOfSquares(solution.coefficients(), sums.only(fold));
      }
    }
    return new CrossValidation(
        sums.byKey().size(),
        penalties,
        Arrays.stream(sumsOfSquares)
            .mapToObj(sum -> Math.sqrt(sum / sums.total().weight()))
            .toList(),
        converged);
  }

  private static List<Integer> largestFirst(List<Double> penalties) {
    return IntStream.range(0, penalties.size())
        .boxed()
        .sorted(Comparator.comparing(penalties::get).reversed())
        .toList();
  }

  /** The place of the lowest error; of equal ones, that of the largest penalty. */
  public int best() {
    return largestFirst(penalties).stream()
        .min(Comparator.comparingDouble(rmse::get))
        .orElseThrow();
  }
}
