package linreg.fit;

import java.util.Arrays;
import java.util.Iterator;
import linreg.context.Failure;
import linreg.design.DroppedRows;
import linreg.design.EncodedRow;
import linreg.design.EncodedSink;
import linreg.design.Encoder;
import linreg.design.Plan;
import linreg.engine.SparkJobs;
import linreg.stats.Covariance;
import linreg.stats.CrossProducts;
import linreg.stats.DesignRow;
import linreg.stats.LeastSquares;
import linreg.table.Row;
import linreg.table.RowRdds;
import linreg.text.Words;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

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
  protected void accept(EncodedRow encoded, Row row) {
    DesignRow design = encoded.design();
    double score = encoded.weight() * (design.label() - design.dot(coefficients));
    double rest = leveragePower == 0 ? 1 : 1 - encoded.weight() * classic.leverage(design);
    if (rest < 1e-10) {
      fullLeverage++;
    } else {
      meat.accept(design, score * score / Math.pow(rest, leveragePower));
    }
  }

  @Override
  protected Sandwich merge(Sandwich later) {
    meat.combine(later.meat);
    fullLeverage += later.fullLeverage;
    return this;
  }

  /** {@code vcovCL} with HC1. There may be as many clusters as rows, so Spark sums their scores. */
  static Covariance byCluster(
      Plan plan, LeastSquares fit, double[] coefficients, Covariance classic) {
    Encoder encoder = plan.encoder();
    int group = plan.groups().size() - 1;
    SparkJobs jobs = SparkJobs.of(plan.table().workspace());
    JavaRDD<Tuple2<String, double[]>> scores =
        RowRdds.map(
            jobs,
            plan.table().slices(),
            () -> {
              EncodedRow encoded = encoder.open(new DroppedRows());
              return row ->
                  encoded.read(row)
                      ? new Tuple2<>(encoded.group(group), score(encoded, coefficients))
                      : null;
            });
    int size = encoder.size();
    CrossProducts meat = new CrossProducts(size);
    jobs.run(
        "clustered errors",
        scores.mapToPair(pair -> pair).reduceByKey(Sandwich::add, jobs.cores()).values(),
        sums -> outerProducts(sums, size),
        meat::combine);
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

  private static double[] score(EncodedRow encoded, double[] coefficients) {
    DesignRow design = encoded.design();
    double weighted = encoded.weight() * (design.label() - design.dot(coefficients));
    double[] score = new double[coefficients.length];
    for (int k = 0; k < design.entries() - 1; k++) {
      score[design.index(k)] = weighted * design.value(k);
    }
    return score;
  }

  private static double[] add(double[] sum, double[] more) {
    Arrays.setAll(sum, i -> sum[i] + more[i]);
    return sum;
  }

  private static CrossProducts outerProducts(Iterator<double[]> scores, int size) {
    CrossProducts products = new CrossProducts(size);
    DesignRow row = new DesignRow(size);
    scores.forEachRemaining(
        score -> {
          row.setAll(score);
          products.accept(row, 1);
        });
    return products;
  }
}
