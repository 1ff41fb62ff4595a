package linreg.train;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import linreg.context.Failure;
import linreg.context.Messages;
import linreg.design.Plan;
import linreg.design.Planner;
import linreg.design.Recipe;
import linreg.engine.Workspace;
import linreg.expr.Expressions;
import linreg.fit.CrossValidation;
import linreg.fit.Folds;
import linreg.fit.Solution;
import linreg.fit.Solvers;
import linreg.fit.SparkSolvers;
import linreg.fit.Sums;
import linreg.fit.SumsPass;
import linreg.fit.TrainingRows;
import linreg.infer.ClusterScores;
import linreg.infer.FitSummary;
import linreg.infer.Inference;
import linreg.infer.Meat;
import linreg.infer.OrdinaryFit;
import linreg.infer.RowScores;
import linreg.model.LinearModel;
import linreg.model.Provenance;
import linreg.score.Evaluation;
import linreg.score.Predictor;
import linreg.score.Scored;
import linreg.stats.Moments;
import linreg.table.BadRow;
import linreg.table.Table;
import linreg.table.Tally;
import linreg.text.Words;
import linreg.transform.Holdout;
import org.jspecify.annotations.Nullable;

/**
 * The {@code train} command's work, from top to bottom: learn the design, sum, solve, infer,
 * assemble, test.
 */
public final class Training {
  private record Summed(Plan plan, Folds folds, SumsPass.Result pass) {}

  private final TrainRequest request;
  private final Workspace workspace;
  private final Messages messages;
  private final Expressions expressions;
  private final Solvers solvers;

  public Training(
      TrainRequest request, Workspace workspace, Expressions expressions, SparkSolvers spark) {
    this.request = request;
    this.workspace = workspace;
    this.expressions = expressions;
    messages = workspace.messages();
    solvers = new Solvers(request.estimator(), spark, workspace.context().cancellation()::check);
  }

  public Trained train(Table table) {
    Holdout holdout = holdOut(table);
    Summed summed = learnAndSum(table, holdout);
    Plan plan = summed.plan;
    Sums sums = summed.pass.sums();
    FitChecks.checkRows(plan, summed.pass, request.estimator(), messages);

    TrainingRows rows = new TrainingRows(plan, summed.folds);
    CrossValidation validation =
        summed.folds instanceof Folds.None
            ? null
            : CrossValidation.run(plan, summed.folds, summed.pass, solvers);
    FitSummary.CrossValidated validated = validation == null ? null : summarise(validation);
    double penalty = validated != null ? validated.regParam() : solvers.penalties(sums).get(0);
    Solution solution = solvers.of(sums, rows).solve(penalty);
    FitChecks.checkConvergence(solution.convergence(), solvers.methodFor(sums), messages);
    if (validation != null) {
      FitChecks.checkFolds(validation, solution, messages);
    }

    Inference inference = infer(plan, sums, rows, solution);
    FitChecks.checkFit(plan.recipe().design(), inference, messages);

    FitSummary summary = summarise(summed, penalty, solution, inference, validated);
    LinearModel model =
        new LinearModel(
            Provenance.now(table.name(), request.commandLine()),
            summary,
            plan.recipe(),
            holdout,
            () -> Optional.ofNullable(inference.covariance()),
            sums::crossProducts);
    FitSummary.Metrics test = test(model, table);
    return new Trained(
        model.withSummary(summary.tested(test, messages.warnings())),
        sums.total(),
        trainingRows(table, holdout));
  }

  /** A model that is not saved yet, with the rows that it was trained on and their moments. */
  public record Trained(LinearModel model, Moments moments, Table rows) {}

  private @Nullable Holdout holdOut(Table table) {
    if (!(request.test() instanceof TrainRequest.TestFraction fraction)) {
      return null;
    }
    Holdout holdout = Holdout.of(table.inputRows(), fraction.share(), request.seed());
    if (holdout.rows() > 0 && (holdout.testRows() == 0 || holdout.testRows() == holdout.rows())) {
      throw Failure.data(
          "--test-fraction "
              + fraction.share()
              + " of "
              + Words.count(holdout.rows(), "row")
              + " leaves none for "
              + (holdout.testRows() == 0 ? "testing." : "training."));
    }
    return holdout;
  }

  private static Table trainingRows(Table table, @Nullable Holdout holdout) {
    return holdout == null ? table : holdout.training(table);
  }

  /**
   * Types are guessed from the first rows. If a later cell shows that a guess was wrong, both start
   * again.
   */
  private Summed learnAndSum(Table table, @Nullable Holdout holdout) {
    Table training = trainingRows(table, holdout);
    while (true) {
      try {
        Plan plan = Planner.plan(training, request.terms(), expressions, messages);
        SumsPass.Extent extent = request.estimator().extentFor(plan.recipe().design().width());
        FitChecks.checkDesign(plan.recipe().design(), extent, request, messages);
        Folds folds = folds(plan, table, holdout);
        return new Summed(plan, folds, SumsPass.run(plan, extent, folds));
      } catch (BadRow bad) {
        training = Planner.retype(training, request.terms(), expressions).orElseThrow(() -> bad);
      }
    }
  }

  private Folds folds(Plan plan, Table table, @Nullable Holdout holdout) {
    if (request.folds().isPresent()) {
      return Folds.Dealt.of(
          holdout != null ? holdout : new Holdout(table.inputRows(), 0, request.seed()),
          request.folds().getAsInt());
    }
    return plan.foldColumn() == null ? new Folds.None() : new Folds.ByColumn(plan.foldColumn());
  }

  private static FitSummary.CrossValidated summarise(CrossValidation result) {
    List<FitSummary.Trial> path =
        IntStream.range(0, result.penalties().size())
            .mapToObj(i -> new FitSummary.Trial(result.penalties().get(i), result.rmse(i)))
            .toList();
    FitSummary.Trial best = path.get(result.best());
    return new FitSummary.CrossValidated(result.folds(), best.rmse(), best.regParam(), path);
  }

  private Inference infer(Plan plan, Sums sums, TrainingRows rows, Solution solution) {
    List<String> names = plan.recipe().design().names();
    double[] coefficients = solution.coefficients();
    if (solution.theory() instanceof Solution.EstimatesOnly estimates) {
      return Inference.ofEstimates(
          sums, coefficients, estimates, rows.residualSumOfSquares(coefficients, sums), names);
    }
    OrdinaryFit fit = new OrdinaryFit(sums, coefficients, (Solution.Ordinary) solution.theory());
    if (!request.wantsRobustErrors() || fit.residualDf() == 0) {
      return fit.infer(names, request.level());
    }
    Meat meat =
        plan.clusterColumn() != null
            ? ClusterScores.meat(plan, plan.clusterColumn(), fit, messages)
            : RowScores.meat(plan, fit, request.errors(), messages);
    Inference robust = fit.infer(meat, names, request.level());
    FitChecks.checkRobustErrors(robust, messages);
    return robust;
  }

  private FitSummary summarise(
      Summed summed,
      double penalty,
      Solution solution,
      Inference inference,
      FitSummary.@Nullable CrossValidated validated) {
    Recipe recipe = summed.plan.recipe();
    Sums sums = summed.pass.sums();
    Tally tally = summed.pass.tally();
    String cluster = summed.plan.clusterColumn();
    String noInference =
        solution.theory() instanceof Solution.EstimatesOnly estimates ? estimates.reason() : null;
    String errors =
        noInference != null ? null : cluster != null ? "cluster" : request.errors().toString();
    Solution.Convergence convergence = solution.convergence();
    boolean iterated = !convergence.objective().isEmpty();
    return new FitSummary(
        recipe.label(),
        solvers.methodFor(sums).toString(),
        new FitSummary.Method(
            request.estimator().loss().name(),
            penalty,
            request.estimator().elasticNet(),
            sums.intercept(),
            recipe.weight(),
            errors,
            cluster,
            request.level(),
            noInference),
        new FitSummary.RowCounts(
            tally.read(), sums.observations(), summed.pass.dropped().rows() + tally.skipped()),
        messages.warnings(),
        inference.coefficients(),
        inference.fit(),
        null,
        validated,
        iterated ? convergence.iterations() : null,
        iterated ? convergence.objective() : null);
  }

  private FitSummary.@Nullable Metrics test(LinearModel model, Table table) {
    Predictor predictor = new Predictor(model, workspace, expressions);
    Table test;
    if (request.test() instanceof TrainRequest.TestFile file) {
      test = predictor.open(file.name(), table.options().forOtherFile());
    } else if (model.holdout() != null) {
      test = model.holdout().test(table);
    } else {
      return null;
    }
    Evaluation evaluation = Evaluation.of(predictor.score(test, Scored.Wanted.LABEL), false);
    evaluation.report(test, "test row", messages);
    return evaluation.metrics();
  }
}
