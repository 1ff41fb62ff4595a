package linreg.anova;

import static java.util.Objects.requireNonNull;

import java.util.List;
import linreg.context.Failure;
import linreg.context.Messages;
import linreg.infer.FitSummary;
import linreg.model.Comparability;
import linreg.model.SavedModel;
import linreg.text.Words;

/**
 * R's {@code anova(small, big)}: whether the further terms of the bigger model explain more than
 * chance would.
 */
public record NestedModels(Side small, Side big, FTest test) {
  /** One of the two fits. */
  public record Side(String name, long dfResidual, double residualSumOfSquares) {}

  /** The two may come in either order. */
  public static NestedModels compare(
      SavedModel.Own first, SavedModel.Own second, Messages messages) {
    boolean isInOrder = side(first).dfResidual >= side(second).dfResidual;
    SavedModel.Own smaller = isInOrder ? first : second;
    SavedModel.Own bigger = isInOrder ? second : first;
    Comparability.difference(first, second)
        .ifPresent(
            difference -> {
              throw Failure.data(
                  first.name()
                      + " and "
                      + second.name()
                      + " "
                      + difference
                      + ", so anova cannot compare them.\n"
                      + "Train both on the same rows and label. Where gaps drop different rows, use"
                      + " --fill or clean --drop-missing first.");
            });
    Side small = side(smaller);
    Side big = side(bigger);
    String notNested = small.name + " is not nested in " + big.name + ": ";
    String remedy = "\nTo compare such models by AIC, use inspect-model.";
    List<String> lacking = new Nesting(bigger.model().recipe()).lacks(smaller.model().recipe());
    if (!lacking.isEmpty()) {
      throw Failure.data(notNested + "the latter lacks " + Words.some(lacking) + "." + remedy);
    }
    if (small.dfResidual == big.dfResidual) {
      throw Failure.data(
          small.name
              + " and "
              + big.name
              + " estimate the same terms, so there is nothing to test.");
    }
    if (big.residualSumOfSquares > small.residualSumOfSquares * (1 + 1e-9)) {
      throw Failure.data(
          notNested + "the latter fits worse, so their rows or their columns differ." + remedy);
    }
    if (bigger.model().summary().method().hasRobustErrors()) {
      messages.warn(
          "this F test assumes classic errors. For one with the robust errors of "
              + big.name
              + ", name its further terms with --hypothesis.");
    }
    double gain = Math.max(0, small.residualSumOfSquares - big.residualSumOfSquares);
    return new NestedModels(
        small,
        big,
        FTest.of(
            gain / (big.residualSumOfSquares / big.dfResidual),
            small.dfResidual - big.dfResidual,
            big.dfResidual));
  }

  private static Side side(SavedModel.Own saved) {
    FitSummary summary = saved.model().summary();
    FitSummary.Fit fit = summary.fit();
    if (fit.dfResidual() == null || fit.mse() == null || summary.instruments() != null) {
      throw Failure.data(
          "anova compares two fits by least squares, and "
              + saved.name()
              + (summary.by() != null
                  ? " has one for each group."
                  : summary.instruments() != null
                      ? " has instruments."
                      : " has no standard errors: " + summary.method().noInference() + "."));
    }
    return new Side(
        saved.name(), fit.dfResidual(), fit.mse() * requireNonNull(summary.rows()).used());
  }
}
