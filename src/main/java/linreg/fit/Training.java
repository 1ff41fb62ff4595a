package linreg.fit;

import java.util.Optional;
import linreg.context.Failure;
import linreg.context.Messages;
import linreg.design.Design;
import linreg.design.Plan;
import linreg.design.Planner;
import linreg.design.Recipe;
import linreg.expr.Expressions;
import linreg.model.FitSummary;
import linreg.model.LinearModel;
import linreg.model.ModelWriter;
import linreg.model.Provenance;
import linreg.score.Evaluation;
import linreg.score.Predictor;
import linreg.score.Scatter;
import linreg.score.Scored;
import linreg.stats.CrossProducts;
import linreg.stats.LeastSquares;
import linreg.table.BadRow;
import linreg.table.Table;
import linreg.table.Tally;
import linreg.text.Words;
import linreg.transform.Holdout;
import org.jspecify.annotations.Nullable;

/** The {@code train} command's work: plan, sum, solve, infer and test. */
public final class Training {
  /**
   * A model that is not saved yet.
   *
   * @param scatter the training rows for plots, if they were asked for
   */
  public record Trained(LinearModel model, ModelWriter.Shape shape, @Nullable Scatter scatter) {}

  private record Summed(Plan plan, Table.Scanned<Summation> pass) {}

  private final Table table;
  private final TrainRequest request;
  private final Estimator estimator;
  private final Messages messages;
  private final Expressions expressions;
  private final @Nullable Holdout holdout;

  private Training(Table table, TrainRequest request, Expressions expressions) {
    this.expressions = expressions;
    this.table = table;
    this.request = request;
    estimator = request.estimator();
    messages = table.workspace().messages();
    holdout =
        request.testFraction() == null
            ? null
            : Holdout.of(table.inputRows(), request.testFraction(), request.seed());
  }

  public static Trained train(Table table, TrainRequest request, Expressions expressions) {
    return new Training(table, request, expressions).train();
  }

  private Trained train() {
    if (holdout != null
        && holdout.rows() > 0
        && (holdout.testRows() == 0 || holdout.testRows() == holdout.rows())) {
      throw Failure.data(
          "--test-fraction "
              + request.testFraction()
              + " of "
              + Words.count(holdout.rows(), "row")
              + " leaves none for "
              + (holdout.testRows() == 0 ? "testing." : "training."));
    }
    Table training = holdout == null ? table : holdout.training(table);
    Folds dealt = Folds.of(request, table, holdout);
    Summed summed = null;
    for (Table typed = training; summed == null; ) {
      try {
        Plan plan = Planner.plan(typed, request.terms(), expressions, messages);
        summed = new Summed(plan, Summation.of(plan, needsProducts(plan), dealt.in(plan)));
      } catch (BadRow bad) {
        typed = Planner.retype(typed, request.terms(), expressions).orElseThrow(() -> bad);
      }
    }
    Folds folds = dealt.in(summed.plan);
    Summation sums = summed.pass.result();
    TrainingRows rows = new TrainingRows(summed.plan, sums.total(), folds, null);
    FitChecks.checkRows(rows, summed.pass, estimator);
    Recipe recipe = summed.plan.recipe();
    Estimator.Solver solver = estimator.solverFor(recipe.design().width());

    FitSummary.CrossValidated validated =
        folds.validates() ? CrossValidation.run(sums, rows, solver, estimator) : null;
    double penalty = validated != null ? validated.regParam() : estimator.penalties().get(0);
    Trainer trainer = Trainer.of(solver, estimator, rows);
    Trainer.Solution solution = trainer.solve(penalty);
    if (!solution.converged()) {
      messages.warn(
          solver == Estimator.Solver.EXACT
              ? "the penalised fit did not converge, so the estimates may be off. Try a larger"
                  + " --reg-param."
              : solver
                  + " did not converge in "
                  + Words.count(solution.iterations(), "iteration")
                  + ", so the estimates may be off. Raise --max-iter.");
    }
    String noInference = whyNoInference(solver, penalty, rows);
    Inference inference = infer(rows, trainer, solution.coefficients(), penalty, noInference);
    FitChecks.checkFit(rows, inference, messages);

    Tally tally = summed.pass.tally();
    boolean iterative = !solution.objective().isEmpty();
    FitSummary summary =
        new FitSummary(
            recipe.label(),
            solver.toString(),
            method(summed.plan, penalty, noInference),
            new FitSummary.RowCounts(
                tally.read(), rows.moments().rows(), sums.dropped().rows() + tally.skipped()),
            messages.warnings(),
            inference.coefficients(),
            inference.fit(),
            null,
            validated,
            iterative ? solution.iterations() : null,
            iterative ? solution.objective() : null);
    LinearModel model =
        new LinearModel(
            Provenance.now(table.name(), request.options()),
            summary,
            recipe,
            holdout,
            () -> Optional.ofNullable(inference.covariance()),
            () ->
                rows.moments() instanceof CrossProducts products
                    ? Optional.of(products)
                    : Optional.empty());
    Predictor predictor = new Predictor(model, table.workspace(), expressions);
    FitSummary.Metrics test = test(predictor);
    Scatter scatter =
        request.plots()
            ? Evaluation.of(predictor.score(training, Scored.Wanted.LABEL), true).scatter()
            : null;
    return new Trained(
        model.withSummary(summary.tested(test, messages.warnings())), shape(rows), scatter);
  }

  private boolean needsProducts(Plan plan) {
    Design design = plan.recipe().design();
    int terms = design.width();
    if (terms == 0 && !design.intercept()) {
      throw Failure.data("there is no term to fit: no feature is left, and there is no intercept.");
    }
    if (terms == 0 && request.terms().formula() == null) {
      messages.warn("no feature is left, so the model is only the mean of the label.");
    }
    boolean matrix =
        estimator.solver() == Estimator.Solver.EXACT
            || estimator.solver() == Estimator.Solver.NORMAL;
    if (matrix && terms > Estimator.MATRIX_TERMS) {
      throw Failure.data(
          "--solver "
              + estimator.solver()
              + " takes up to "
              + Words.count(Estimator.MATRIX_TERMS, "term")
              + ", and this model has "
              + Words.grouped(terms)
              + ". Use --solver l-bfgs.");
    }
    if (matrix || terms <= Estimator.EXACT_TERMS) {
      return true;
    }
    if (request.errors() != TrainRequest.Errors.CLASSIC || request.terms().cluster() != null) {
      throw Failure.data(
          "--se and --cluster work up to "
              + Words.count(Estimator.EXACT_TERMS, "term")
              + ", and this model has "
              + Words.grouped(terms)
              + ".");
    }
    if (estimator.solver() == Estimator.Solver.AUTO) {
      messages.note(
          "with "
              + Words.count(terms, "term")
              + " the solver is l-bfgs: it is iterative, gives no standard errors or intervals, and"
              + " does not find dependent terms.");
    }
    return false;
  }

  private @Nullable String whyNoInference(
      Estimator.Solver solver, double penalty, TrainingRows rows) {
    if (penalty > 0) {
      return "a penalty biases the estimates, so the usual ones would mislead";
    }
    if (estimator.loss() == Estimator.Loss.HUBER) {
      return "those of least squares do not hold for Huber's loss";
    }
    if (solver == Estimator.Solver.SGD) {
      return "gradient descent stops short of the exact solution";
    }
    return rows.moments() instanceof CrossProducts
        ? null
        : "there are more than " + Words.count(Estimator.EXACT_TERMS, "term");
  }

  private Inference infer(
      TrainingRows rows,
      Trainer trainer,
      double[] estimates,
      double penalty,
      @Nullable String noInference) {
    if (noInference == null && trainer instanceof ExactTrainer exact) {
      return Inference.of(
          rows,
          exact.leastSquares(),
          estimates,
          exact.leastSquares().residualSumOfSquares(),
          request);
    }
    double squares = ResidualSquares.of(rows.plan(), estimates, rows.moments(), rows.folds(), null);
    if (penalty > 0 || !(rows.moments() instanceof CrossProducts products)) {
      return Inference.without(rows, estimates, squares, term -> true);
    }
    LeastSquares fit = new LeastSquares(products, rows.intercept());
    // Gradient descent spreads an effect over dependent terms, and each part is needed.
    return noInference == null
        ? Inference.of(rows, fit, estimates, squares, request)
        : Inference.without(
            rows, estimates, squares, term -> fit.isEstimable(term) || estimates[term] != 0);
  }

  private FitSummary.@Nullable Metrics test(Predictor predictor) {
    Table test;
    if (request.testData() != null) {
      test = predictor.open(request.testData(), table.options().forOtherFile());
    } else if (holdout != null) {
      test = holdout.test(table);
    } else {
      return null;
    }
    Evaluation evaluation = Evaluation.of(predictor.score(test, Scored.Wanted.LABEL), false);
    evaluation.report(test, "test row", messages);
    return evaluation.metrics();
  }

  private FitSummary.Method method(Plan plan, double penalty, @Nullable String noInference) {
    String cluster = plan.clusterColumn();
    String errors =
        noInference != null ? null : cluster != null ? "cluster" : request.errors().toString();
    return new FitSummary.Method(
        estimator.loss().toString(),
        penalty,
        estimator.elasticNet(),
        plan.recipe().design().intercept(),
        plan.recipe().weight(),
        errors,
        cluster,
        request.level(),
        noInference);
  }

  private ModelWriter.Shape shape(TrainingRows rows) {
    int firstIndex = table.isSparse() ? table.sparseColumns().featureOf(1) : 1;
    return new ModelWriter.Shape(
        request.scale() ? rows.moments() : null,
        !table.isSparse() && table.names().all().contains("prediction"),
        firstIndex,
        table.width() - 1);
  }
}
