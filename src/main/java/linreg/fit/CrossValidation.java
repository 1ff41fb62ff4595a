package linreg.fit;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import linreg.design.Design;
import linreg.design.Plan;

/** Fits without each fold in turn, and pools the errors on the rows that were left out. */
public final class CrossValidation {
  private final Design design;
  private final Solvers solvers;
  private final List<Double> penalties;
  private final double[] sumsOfSquares;
  private final Set<String> unlearntTerms = new LinkedHashSet<>();
  private double weight;
  private int folds;
  private int lowestRank = Integer.MAX_VALUE;
  private boolean converged = true;

  private CrossValidation(Design design, Solvers solvers, List<Double> penalties) {
    this.design = design;
    this.solvers = solvers;
    this.penalties = penalties;
    sumsOfSquares = new double[penalties.size()];
  }

  /** {@code first} is the pass over all folds. */
  public static CrossValidation run(
      Plan plan, Folds folds, SumsPass.Result first, Solvers solvers) {
    CrossValidation validation =
        new CrossValidation(plan.recipe().design(), solvers, solvers.penalties(first.sums()));
    Fold.forEach(plan, folds, first, validation::test);
    return validation;
  }

  private void test(Fold fold) {
    Solver solver = solvers.of(fold.training(), fold.trainingRows());
    for (int i : largestFirst()) {
      solvers.checkpoint().check();
      Solution solution = solver.solve(penalties.get(i));
      converged &= solution.convergence().converged();
      if (solution.theory() instanceof Solution.Ordinary ordinary) {
        lowestRank = Math.min(lowestRank, ordinary.factorisation().rank());
      }
      sumsOfSquares[i] +=
          fold.heldOutRows().residualSumOfSquares(solution.coefficients(), fold.heldOut());
    }
    unlearntTerms.addAll(fold.unlearntTerms(design));
    weight += fold.heldOut().total().weight();
    folds++;
  }

  private List<Integer> largestFirst() {
    return IntStream.range(0, penalties.size())
        .boxed()
        .sorted(Comparator.comparing(penalties::get).reversed())
        .toList();
  }

  public int folds() {
    return folds;
  }

  public List<Double> penalties() {
    return penalties;
  }

  /** For one of {@link #penalties}, by its place. */
  public double rmse(int penalty) {
    return Math.sqrt(sumsOfSquares[penalty] / weight);
  }

  /** The place of the lowest error; of equal ones, that of the largest penalty. */
  public int best() {
    return largestFirst().stream().min(Comparator.comparingDouble(this::rmse)).orElseThrow();
  }

  /** Whether every fit did. */
  public boolean converged() {
    return converged;
  }

  /** The terms and levels that only one fold has. */
  public Set<String> unlearntTerms() {
    return unlearntTerms;
  }

  /** Whether some fold's least-squares fit could estimate fewer terms than this one. */
  public boolean lostRankAgainst(Solution whole) {
    return whole.theory() instanceof Solution.Ordinary ordinary
        && lowestRank < ordinary.factorisation().rank();
  }
}
