package linreg.train;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import linreg.context.Failure;
import linreg.context.Messages;
import linreg.design.Design;
import linreg.design.DroppedRows;
import linreg.design.Plan;
import linreg.design.Recipe;
import linreg.fit.CrossValidation;
import linreg.fit.Estimator;
import linreg.fit.Solution;
import linreg.fit.SolverOptions;
import linreg.fit.SumsPass;
import linreg.infer.FitSummary;
import linreg.infer.Inference;
import linreg.stats.CrossProducts;
import linreg.stats.Moments;
import linreg.table.Table;
import linreg.text.Decimals;
import linreg.text.Words;

/** What is wrong with a fit or doubtful about it, before and after solving. */
final class FitChecks {
  private static final double HIGH_INFLATION = 10;
  private static final double PERFECT = 1e-9;

  private FitChecks() {}

  static void checkDesign(
      Design design, SumsPass.Extent extent, TrainRequest request, Messages messages) {
    int terms = design.width();
    if (terms == 0 && !design.intercept()) {
      throw Failure.data("there is no term to fit: no feature is left, and there is no intercept.");
    }
    if (terms == 0 && request.terms().formula() == null) {
      messages.warn("no feature is left, so the model is only the mean of the label.");
    }
    if (extent == SumsPass.Extent.CROSS_PRODUCTS) {
      return;
    }
    if (request.wantsRobustErrors()) {
      throw Failure.data(
          "--se and --cluster work up to "
              + Words.count(Estimator.EXACT_TERMS, "term")
              + ", and this model has "
              + Words.grouped(terms)
              + ".");
    }
    if (request.estimator().solving().method() == SolverOptions.Method.AUTO) {
      messages.note(
          "with "
              + Words.count(terms, "term")
              + " the solver is l-bfgs: it is iterative, gives no standard errors or intervals, and"
              + " does not find dependent terms.");
    }
  }

  static void checkRows(Plan plan, SumsPass.Result pass, Estimator estimator, Messages messages) {
    Table table = plan.table();
    Moments moments = pass.sums().total();
    DroppedRows dropped = pass.dropped();
    pass.tally().report(messages);
    if (pass.tally().read() == 0) {
      throw Failure.data(table.name() + " has no data rows.");
    }
    long used = moments.rows();
    long terms = pass.sums().terms().filter(j -> moments.sumOfSquares(j).hi() != 0).count();
    boolean underdetermined = used < terms && !estimator.isPenalised();
    if (used == 0 || (underdetermined && moments instanceof CrossProducts)) {
      String remedy =
          dropped.hasMissing()
              ? "Fill the gaps with --fill mean or --fill median, or leave those columns out with"
                  + " --exclude."
              : used == 0
                  ? "Check the options that choose rows and columns."
                  : "Use fewer terms with --features, or add a penalty with --reg-param.";
      String whyDropped =
          dropped.rows() == 0
              ? ""
              : "\n"
                  + Words.count(dropped.rows(), "row")
                  + " had to be dropped: "
                  + dropped.describeInTraining()
                  + ".";
      throw Failure.data(
          table.name()
              + " leaves "
              + (used == 0
                  ? "no row to fit"
                  : Words.count(used, "row") + ", too few for " + Words.count(terms, "term"))
              + "."
              + whyDropped
              + "\n"
              + remedy);
    }
    if (underdetermined) {
      messages.warn(
          "with "
              + Words.count(used, "row")
              + " for "
              + Words.count(terms, "term")
              + ", many fits are equally good. Add a penalty with --reg-param.");
    }
    if (dropped.rows() > 0) {
      boolean most = dropped.hasMissing() && dropped.rows() > used;
      messages.warn(
          "dropped "
              + Words.grouped(dropped.rows())
              + " of "
              + Words.count(dropped.rows() + used, "row")
              + ": "
              + dropped.describeInTraining()
              + "."
              + (most
                  ? " That is most of the table: consider --fill mean, --fill median or --exclude."
                  : ""));
    }
    checkScale(moments, plan.recipe());
    if (moments.centredSumOfSquares(moments.label()) == 0) {
      messages.warn(
          "the label "
              + Words.quote(plan.recipe().label())
              + " is constant, so there is nothing to explain.");
    }
  }

  /** Squares must neither overflow, nor come so near 0 that their low parts vanish. */
  private static void checkScale(Moments moments, Recipe recipe) {
    for (int j = 1; j < moments.size(); j++) {
      double sumOfSquares = moments.sumOfSquares(j).hi();
      if (!(sumOfSquares < 1e290)
          || (sumOfSquares < 1e-280 && (sumOfSquares > 0 || moments.sum(j).hi() != 0))) {
        String name = j == moments.label() ? recipe.label() : recipe.design().names().get(j);
        throw Failure.data(
            "the values of "
                + Words.quote(name)
                + " are too "
                + (sumOfSquares < 1 ? "small" : "large")
                + " to compute with: their squares leave the range of a double.\n"
                + "Change the unit with --derive, or name a placeholder value with --na.");
      }
    }
  }

  static void checkConvergence(
      Solution.Convergence convergence, SolverOptions.Method method, Messages messages) {
    boolean isExact = method == SolverOptions.Method.EXACT;
    if (convergence.ending() == Solution.Ending.SHORT_OF_OPTIMUM) {
      messages.warn(
          method
              + " did not converge: it stopped short of the optimum, so the estimates may be off. "
              + (isExact
                  ? "Look for nearly dependent terms, and for huge outliers among the features."
                  : "Lower --tol, or use --solver exact."));
    } else if (!convergence.converged()) {
      messages.warn(
          isExact && convergence.objective().isEmpty()
              ? "the penalised fit did not converge, so the estimates may be off. Try a larger"
                  + " --reg-param."
              : method
                  + " did not converge in "
                  + Words.count(convergence.iterations(), "iteration")
                  + ", so the estimates may be off. Raise --max-iter.");
    }
  }

  static void checkFolds(CrossValidation validation, Solution whole, Messages messages) {
    if (!validation.converged()) {
      messages.warn(
          "some fits within cross-validation did not converge. Raise --max-iter, or lower --tol.");
    }
    Set<String> terms = validation.unlearntTerms();
    if (!terms.isEmpty() || validation.lostRankAgainst(whole)) {
      messages.warn(
          "only one fold has "
              + (terms.isEmpty() ? "some combination of the terms" : Words.some(terms))
              + ". While that fold is held out, the others cannot determine those rows'"
              + " predictions, so the cross-validated error is doubtful.");
    }
  }

  static void checkFit(Design design, Inference inference, Messages messages) {
    List<String> dependent =
        inference.coefficients().stream()
            .filter(line -> line.estimate() == null)
            .map(FitSummary.Coefficient::term)
            .toList();
    if (!dependent.isEmpty()) {
      messages.warn(
          "no estimate for "
              + Words.some(dependent, 30)
              + ": "
              + (dependent.size() == 1 ? "it is" : "each is")
              + " constant or a linear combination of earlier terms, and scores as 0.");
    }
    FitSummary.Fit fit = inference.fit();
    if (fit.dfResidual() != null && fit.dfResidual() == 0) {
      messages.warn(
          "there are as many terms as rows, so the fit passes through every row and has no standard"
              + " errors.");
    } else if (fit.r2() != null && 1 - fit.r2() < PERFECT) {
      messages.warn(
          "the fit is suspiciously perfect. The label may be computed from the features; if so,"
              + " leave those out with --exclude. Standard errors and p-values mean little here.");
    }
    Set<String> plain = plainTerms(design);
    List<String> inflated =
        inference.coefficients().stream()
            .filter(
                line ->
                    line.vif() != null
                        && line.vif() > HIGH_INFLATION
                        && plain.contains(line.term()))
            .map(line -> line.term() + " (" + Decimals.brief(requireNonNull(line.vif()), 3) + ")")
            .toList();
    if (!inflated.isEmpty()) {
      messages.warn(
          "nearly collinear terms, with VIF over 10: "
              + Words.some(inflated)
              + ". Their separate effects are uncertain; drop one, or try --reg-param.");
    }
  }

  /** Says why robust errors, or their F, are missing. */
  static void checkRobustErrors(Inference inference, Messages messages) {
    List<String> without =
        inference.coefficients().stream()
            .filter(line -> line.estimate() != null && line.stdError() == null)
            .map(FitSummary.Coefficient::term)
            .toList();
    if (!without.isEmpty()) {
      messages.warn(
          "no standard error for "
              + Words.some(without)
              + ": the robust one is 0 but for rounding, as no residual or cluster is left to vary."
              + " Classic errors do not have this fault.");
    }
    FitSummary.Fit fit = inference.fit();
    if (fit.f() == null && fit.r2() != null && requireNonNullElse(fit.dfModel(), 0) > 0) {
      messages.warn(
          "no F test: the robust covariance of the slopes is singular, as with too few clusters for"
              + " the terms, or a term that one row or cluster decides.");
    }
  }

  /** Dummies, powers and interactions are collinear by design, which is no news. */
  private static Set<String> plainTerms(Design design) {
    Set<String> plain = new HashSet<>(design.dense().columns());
    for (Design.Term term : design.terms()) {
      for (Design.Factor factor : term.factors()) {
        if (term.factors().size() > 1 || factor.column().matches(".*\\^\\d+")) {
          plain.remove(factor.column());
          plain.remove(factor.column().replaceFirst("\\^\\d+$", ""));
        }
      }
    }
    return plain;
  }
}
