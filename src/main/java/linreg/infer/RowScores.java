package linreg.infer;

import linreg.context.Messages;
import linreg.design.EncodedBlock;
import linreg.design.EncodedSink;
import linreg.design.Encoder;
import linreg.design.Plan;
import linreg.stats.Covariance;
import linreg.stats.CrossProducts;
import linreg.stats.DesignBlock;

/**
 * The pass of heteroskedasticity-consistent errors, HC0 to HC3, as the sandwich package's {@code
 * vcovHC} has them.
 */
public final class RowScores extends EncodedSink<RowScores> {
  private static final long serialVersionUID = 1;

  private final transient double[] coefficients;
  private final transient FullLeverage fullLeverage;
  private final int leveragePower;
  private final CrossProducts scores;
  private long rowsOfFullLeverage;

  private RowScores(
      Encoder encoder, double[] coefficients, FullLeverage fullLeverage, int leveragePower) {
    super(encoder);
    this.coefficients = coefficients;
    this.fullLeverage = fullLeverage;
    this.leveragePower = leveragePower;
    scores = new CrossProducts(encoder.size());
  }

  public static Meat meat(Plan plan, OrdinaryFit fit, StandardErrors kind, Messages messages) {
    Encoder encoder = plan.encoder();
    double[] coefficients = fit.coefficients();
    FullLeverage fullLeverage = FullLeverage.of(fit);
    int power = kind == StandardErrors.HC3 ? 2 : kind == StandardErrors.HC2 ? 1 : 0;
    RowScores pass =
        plan.table()
            .scanInFewTasks(
                "robust errors", () -> new RowScores(encoder, coefficients, fullLeverage, power))
            .result();
    FullLeverage.warn(pass.rowsOfFullLeverage, kind.toString(), messages);
    return new Meat(
        pass.scores,
        kind == StandardErrors.HC1 ? (double) fit.observations() / fit.residualDf() : 1,
        fit.residualDf());
  }

  @Override
  protected void acceptEncoded(EncodedBlock block) {
    DesignBlock design = block.design();
    double[] residuals = design.residuals(coefficients);
    rowsOfFullLeverage += fullLeverage.in(design, residuals).length;
    double[] squaredScores = new double[residuals.length];
    for (int row : design.rows()) {
      squaredScores[row] = Math.pow(design.weight(row) * residuals[row], 2);
    }
    if (leveragePower > 0) {
      design.forEachRow(
          (entries, row) -> {
            double leverage = design.weight(row) * fullLeverage.classic().leverage(entries);
            squaredScores[row] =
                leverage > Covariance.FULL_LEVERAGE
                    ? 0
                    : squaredScores[row] / Math.pow(1 - leverage, leveragePower);
          });
    }
    scores.accept(design.withWeights(squaredScores));
  }

  @Override
  protected RowScores merge(RowScores later) {
    scores.combine(later.scores);
    rowsOfFullLeverage += later.rowsOfFullLeverage;
    return this;
  }
}
