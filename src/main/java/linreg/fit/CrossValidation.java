package linreg.fit;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import linreg.context.Failure;
import linreg.engine.Workspace;
import linreg.model.FitSummary;
import linreg.stats.CrossProducts;
import linreg.stats.ElasticNet;
import linreg.text.Words;

/** Fits without each fold in turn, and pools the errors on the rows that were left out. */
final class CrossValidation {
  private CrossValidation() {}

  static FitSummary.CrossValidated run(
      Summation sums, TrainingRows all, Estimator.Solver solver, Estimator estimator) {
    List<String> folds = sums.foldNames();
    if (folds.size() < 2) {
      throw Failure.data(
          "cross-validation needs at least two folds, and the rows used are all in one.");
    }
    List<Double> penalties =
        estimator.penalties().isEmpty() ? path(all, solver, estimator) : estimator.penalties();
    // Downwards, as each solution is a good start for the next.
    List<Integer> order =
        IntStream.range(0, penalties.size())
            .boxed()
            .sorted(Comparator.comparing(penalties::get).reversed())
            .toList();
    Workspace workspace = all.plan().table().workspace();
    double[] squares = new double[penalties.size()];
    for (String fold : folds) {
      Trainer trainer =
          Trainer.of(
              solver,
              estimator,
              new TrainingRows(all.plan(), sums.without(all.moments(), fold), all.folds(), fold));
      for (int i : order) {
        workspace.context().cancellation().check();
        Trainer.Solution solution = trainer.solve(penalties.get(i));
        if (!solution.converged()) {
          workspace
              .messages()
              .warn("some fits within cross-validation did not converge. Raise --max-iter.");
        }
        squares[i] +=
            ResidualSquares.of(
                all.plan(), solution.coefficients(), sums.fold(fold), all.folds(), fold);
      }
    }
    List<FitSummary.Trial> path =
        IntStream.range(0, squares.length)
            .mapToObj(
                i ->
                    new FitSummary.Trial(
                        penalties.get(i), Math.sqrt(squares[i] / all.moments().weight())))
            .toList();
    FitSummary.Trial best =
        order.stream()
            .map(path::get)
            .min(Comparator.comparingDouble(FitSummary.Trial::rmse))
            .orElseThrow();
    return new FitSummary.CrossValidated(folds.size(), best.rmse(), best.regParam(), path);
  }

  private static List<Double> path(TrainingRows all, Estimator.Solver solver, Estimator estimator) {
    if (solver != Estimator.Solver.EXACT) {
      throw Failure.data(
          "--reg-param auto needs the exact solver, which takes up to "
              + Words.count(Estimator.EXACT_TERMS, "term")
              + "; here each penalty is a fit of its own.\n"
              + "Give a short list, as in --reg-param 1,0.1,0.01.");
    }
    return new ElasticNet((CrossProducts) all.moments(), all.intercept(), estimator.elasticNet())
        .path();
  }
}
