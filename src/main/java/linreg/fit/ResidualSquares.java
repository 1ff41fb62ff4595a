package linreg.fit;

import linreg.design.EncodedBlock;
import linreg.design.EncodedSink;
import linreg.design.Encoder;
import linreg.design.Plan;
import linreg.stats.CrossProducts;
import linreg.stats.Moments;
import org.jspecify.annotations.Nullable;

/** Σ w e² for given coefficients: from cross-products where there are any, else by a pass. */
final class ResidualSquares extends EncodedSink<ResidualSquares> {
  private static final long serialVersionUID = 1;

  private final transient double[] coefficients;
  private final Folds folds;
  private final @Nullable String fold;
  private double sum;

  private ResidualSquares(
      Encoder encoder, double[] coefficients, Folds folds, @Nullable String fold) {
    super(encoder);
    this.coefficients = coefficients;
    this.folds = folds;
    this.fold = fold;
  }

  /** Over one fold, or all rows if that is null; {@code moments} are those of the same rows. */
  static double of(
      Plan plan, double[] coefficients, Moments moments, Folds folds, @Nullable String fold) {
    if (moments instanceof CrossProducts products) {
      return products.residualSumOfSquares(coefficients);
    }
    Encoder encoder = plan.encoder();
    return plan.table()
        .scan("measuring", () -> new ResidualSquares(encoder, coefficients, folds, fold))
        .result()
        .sum;
  }

  @Override
  protected void acceptEncoded(EncodedBlock block) {
    double[] residuals = block.design().residuals(coefficients);
    for (int row : block.design().rows()) {
      if (fold == null || fold.equals(folds.of(block, row))) {
        sum += block.design().weight(row) * residuals[row] * residuals[row];
      }
    }
  }

  @Override
  protected ResidualSquares merge(ResidualSquares later) {
    sum += later.sum;
    return this;
  }
}
