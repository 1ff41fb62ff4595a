package linreg.infer;

import linreg.context.Messages;
import linreg.design.EncodedBlock;
import linreg.design.EncodedSink;
import linreg.design.Encoder;
import linreg.design.Plan;
import linreg.stats.Covariance;
import linreg.stats.CrossProducts;
import linreg.stats.DesignBlock;
import linreg.text.Words;

/**
 * The pass of heteroskedasticity-consistent errors, HC0 to HC3, as the sandwich package's {@code
 * vcovHC} has them.
 */
public final class RowScores extends EncodedSink<RowScores> {
  private static final long serialVersionUID = 1;

  private final transient double[] coefficients;
  private final transient Covariance classic;
  private final int leveragePower;
  private final CrossProducts scores;
  private long fullLeverage;

  private RowScores(Encoder encoder, double[] coefficients, Covariance classic, int leveragePower) {
    super(encoder);
    this.coefficients = coefficients;
    this.classic = classic;
    this.leveragePower = leveragePower;
    scores = new CrossProducts(encoder.size());
  }

  public static Meat meat(Plan plan, OrdinaryFit fit, StandardErrors kind, Messages messages) {
    Encoder encoder = plan.encoder();
    double[] coefficients = fit.coefficients();
    Covariance classic = fit.classicCovariance();
    int power = kind == StandardErrors.HC3 ? 2 : kind == StandardErrors.HC2 ? 1 : 0;
    RowScores pass =
        plan.table()
            .scanInFewTasks(
                "robust errors", () -> new RowScores(encoder, coefficients, classic, power))
            .result();
    if (pass.fullLeverage > 0) {
      messages.warn(
          Words.count(pass.fullLeverage, "row")
              + " with leverage 1, such as the only one of a level, cannot count in "
              + kind
              + " errors, so those of the terms they decide are too small.");
    }
    return new Meat(
        pass.scores,
        kind == StandardErrors.HC1 ? (double) fit.observations() / fit.residualDf() : 1);
  }

  @Override
  protected void acceptEncoded(EncodedBlock block) {
    DesignBlock design = block.design();
    double[] squaredScores = design.residuals(coefficients);
    for (int row : design.rows()) {
      squaredScores[row] = Math.pow(design.weight(row) * squaredScores[row], 2);
    }
    if (leveragePower > 0) {
      design.forEachRow(
          (entries, row) -> {
            double leverage = design.weight(row) * classic.leverage(entries);
            boolean isFull = leverage > Covariance.FULL_LEVERAGE;
            fullLeverage += isFull ? 1 : 0;
            squaredScores[row] =
                isFull ? 0 : squaredScores[row] / Math.pow(1 - leverage, leveragePower);
          });
    }
    scores.accept(design.withWeights(squaredScores));
  }

  @Override
  protected RowScores merge(RowScores later) {
    scores.combine(later.scores);
    fullLeverage += later.fullLeverage;
    return this;
  }
}
