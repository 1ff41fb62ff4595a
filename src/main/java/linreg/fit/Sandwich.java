package linreg.fit;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Iterator;
import java.util.Map;
import linreg.context.Failure;
import linreg.design.DroppedRows;
import linreg.design.EncodedBlock;
import linreg.design.EncodedSink;
import linreg.design.Encoder;
import linreg.design.Plan;
import linreg.stats.Covariance;
import linreg.stats.CrossProducts;
import linreg.stats.DesignBlock;
import linreg.stats.DesignRow;
import linreg.stats.LeastSquares;
import linreg.table.MergeByKey;
import linreg.text.Words;

/** The second pass of robust standard errors: Σ u² x xᵀ by row, or by cluster. */
final class Sandwich extends EncodedSink<Sandwich> {
  private static final long serialVersionUID = 1;
  private static final int FEW_CLUSTERS = 20;

  private final transient double[] coefficients;
  private final transient Covariance classic;
  private final int leveragePower;
  private final CrossProducts meat;
  private long fullLeverage;

  private Sandwich(Encoder encoder, double[] coefficients, Covariance classic, int leveragePower) {
    super(encoder);
    this.coefficients = coefficients;
    this.classic = classic;
    this.leveragePower = leveragePower;
    meat = new CrossProducts(encoder.size());
  }

  /** HC0 to HC3, as the sandwich package's {@code vcovHC} has them. */
  static Covariance byRow(
      Plan plan,
      LeastSquares fit,
      double[] coefficients,
      Covariance classic,
      TrainRequest.Errors kind) {
    Encoder encoder = plan.encoder();
    int power = kind == TrainRequest.Errors.HC3 ? 2 : kind == TrainRequest.Errors.HC2 ? 1 : 0;
    Sandwich sums =
        plan.table()
            .scanInFewTasks(
                "robust errors", () -> new Sandwich(encoder, coefficients, classic, power))
            .result();
    if (sums.fullLeverage > 0) {
      plan.table()
          .workspace()
          .messages()
          .warn(
              Words.count(sums.fullLeverage, "row")
                  + " with leverage 1, such as the only one of a level, cannot count in "
                  + kind
                  + " errors, so those of the terms they decide are too small.");
    }
    double rows = (double) fit.residualDf() + fit.rank();
    return fit.sandwich(
        classic, sums.meat, kind == TrainRequest.Errors.HC1 ? rows / fit.residualDf() : 1);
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
            double rest = 1 - design.weight(row) * classic.leverage(entries);
            fullLeverage += rest < 1e-10 ? 1 : 0;
            squaredScores[row] =
                rest < 1e-10 ? 0 : squaredScores[row] / Math.pow(rest, leveragePower);
          });
    }
    meat.accept(design.withWeights(squaredScores));
  }

  @Override
  protected Sandwich merge(Sandwich later) {
    meat.combine(later.meat);
    fullLeverage += later.fullLeverage;
    return this;
  }

  /**
   * {@code vcovCL} with HC1. There may be as many clusters as rows, so their scores are merged by
   * key.
   */
  static Covariance byCluster(
      Plan plan, LeastSquares fit, double[] coefficients, Covariance classic) {
    Encoder encoder = plan.encoder();
    String cluster = requireNonNull(plan.clusterColumn());
    int size = encoder.size();
    CrossProducts meat = new CrossProducts(size);
    new MergeByKey<String, double[]>(
            (block, scores) ->
                addScores(encoder.encode(block, new DroppedRows()), cluster, coefficients, scores),
            Sandwich::add,
            (1 << 21) / (size + 16))
        .run(
            "clustered errors", plan.table(), scores -> outerProducts(scores, size), meat::combine);
    double clusters = (double) meat.rows();
    if (clusters < 2) {
      throw Failure.data(
          "--cluster needs at least two clusters, and the rows used are all in one.");
    }
    if (clusters < FEW_CLUSTERS) {
      plan.table()
          .workspace()
          .messages()
          .warn(
              "with only "
                  + meat.rows()
                  + " clusters, clustered standard errors and p-values tend to be too small.");
    }
    double rows = (double) fit.residualDf() + fit.rank();
    return fit.sandwich(classic, meat, (rows - 1) / fit.residualDf() * clusters / (clusters - 1));
  }

  private static void addScores(
      EncodedBlock block, String cluster, double[] coefficients, Map<String, double[]> scores) {
    DesignBlock design = block.design();
    double[] residuals = design.residuals(coefficients);
    String[] clusters = block.keys(cluster);
    design.forEachRow(
        (entries, row) -> {
          double[] score =
              scores.computeIfAbsent(clusters[row], key -> new double[coefficients.length]);
          double weighted = design.weight(row) * residuals[row];
          for (int k = 0; k < entries.entries() - 1; k++) {
            score[entries.index(k)] += weighted * entries.value(k);
          }
        });
  }

  private static double[] add(double[] sum, double[] more) {
    Arrays.setAll(sum, i -> sum[i] + more[i]);
    return sum;
  }

  private static CrossProducts outerProducts(Iterator<double[]> scores, int size) {
    CrossProducts products = new CrossProducts(size);
    scores.forEachRemaining(score -> products.accept(DesignRow.dense(score), 1));
    return products;
  }
}
