package linreg.infer;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linreg.context.Failure;
import linreg.context.Messages;
import linreg.design.Design;
import linreg.design.DroppedRows;
import linreg.design.EncodedBlock;
import linreg.design.Encoder;
import linreg.design.Plan;
import linreg.fit.Sums;
import linreg.stats.CrossProducts;
import linreg.stats.DesignBlock;
import linreg.stats.DesignRow;
import linreg.table.MergeByKey;
import linreg.text.Words;

/**
 * The pass of clustered errors, as {@code vcovCL} has them with HC1, on G − 1 degrees of freedom.
 * There may be as many clusters as rows.
 */
public final class ClusterScores implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int FEW_CLUSTERS = 20;

  /** How many numbers of scores a task may hold. */
  private static final int NUMBERS_IN_MEMORY = 1 << 21;

  /** What a cluster's entry in a map takes beside its score, counted in numbers. */
  private static final int ENTRY_OVERHEAD = 16;

  private final CrossProducts outerProducts;
  private final List<Design.Baseline> baselines;

  /** For each column, the clusters in which it is not always 0, and not always 1. */
  private final long[] notAllZero;

  private final long[] notAllOne;
  private final long[] withBaseline;
  private long rowsOfFullLeverage;

  private ClusterScores(int size, List<Design.Baseline> baselines) {
    this.baselines = baselines;
    outerProducts = new CrossProducts(size);
    notAllZero = new long[size - 1];
    notAllOne = new long[size - 1];
    withBaseline = new long[baselines.size()];
  }

  public static Meat meat(Plan plan, String column, OrdinaryFit fit, Messages messages) {
    Encoder encoder = plan.encoder();
    double[] coefficients = fit.coefficients();
    FullLeverage fullLeverage = FullLeverage.of(fit);
    List<Design.Baseline> baselines = plan.recipe().design().baselines();
    int size = encoder.size();
    ClusterScores total = new ClusterScores(size, baselines);
    new MergeByKey<String, double[]>(
            (block, byCluster) ->
                addScores(
                    encoder.encode(block, new DroppedRows()),
                    column,
                    coefficients,
                    fullLeverage,
                    byCluster),
            ClusterScores::add,
            NUMBERS_IN_MEMORY / (size + ENTRY_OVERHEAD))
        .run(
            "clustered errors",
            plan.table(),
            whole -> {
              ClusterScores part = new ClusterScores(size, baselines);
              whole.forEach(part::accept);
              return part;
            },
            total::combine);
    long clusters = total.outerProducts.rows();
    if (clusters < 2) {
      throw Failure.data(
          "--cluster needs at least two clusters, and the rows used are all in one.");
    }
    total.warn(plan.recipe().design(), fit, messages);
    return new Meat(
        total.outerProducts,
        (fit.observations() - 1.0) / fit.residualDf() * clusters / (clusters - 1),
        clusters - 1);
  }

  /** A cluster's array has its score, and last its rows of leverage 1. */
  private static void addScores(
      EncodedBlock block,
      String column,
      double[] coefficients,
      FullLeverage fullLeverage,
      Map<String, double[]> byCluster) {
    DesignBlock design = block.design();
    double[] residuals = design.residuals(coefficients);
    String[] clusters = block.keys(column);
    design.forEachRow(
        (entries, row) -> {
          double[] score =
              byCluster.computeIfAbsent(clusters[row], key -> new double[coefficients.length + 1]);
          double weighted = design.weight(row) * residuals[row];
          for (int k = 0; k < entries.entries() - 1; k++) {
            score[entries.index(k)] += weighted * entries.value(k);
          }
        });
    for (int row : fullLeverage.in(design, residuals)) {
      requireNonNull(byCluster.get(clusters[row]))[coefficients.length]++;
    }
  }

  private static double[] add(double[] sum, double[] more) {
    Arrays.setAll(sum, i -> sum[i] + more[i]);
    return sum;
  }

  /**
   * A column that is always 1 has the constant's score, and a category's dummies add up to that
   * less the baseline's.
   */
  private void accept(double[] cluster) {
    double[] score = Arrays.copyOf(cluster, cluster.length - 1);
    outerProducts.accept(DesignRow.dense(score), 1);
    rowsOfFullLeverage += (long) cluster[score.length];
    for (int j = 1; j < score.length; j++) {
      notAllZero[j] += score[j] != 0 ? 1 : 0;
      notAllOne[j] += score[j] != score[Sums.CONSTANT] ? 1 : 0;
    }
    for (int i = 0; i < withBaseline.length; i++) {
      withBaseline[i] += baselines.get(i).hasShareIn(j -> score[j]) ? 1 : 0;
    }
  }

  private void combine(ClusterScores other) {
    outerProducts.combine(other.outerProducts);
    Arrays.setAll(notAllZero, j -> notAllZero[j] + other.notAllZero[j]);
    Arrays.setAll(notAllOne, j -> notAllOne[j] + other.notAllOne[j]);
    Arrays.setAll(withBaseline, i -> withBaseline[i] + other.withBaseline[i]);
    rowsOfFullLeverage += other.rowsOfFullLeverage;
  }

  private void warn(Design design, OrdinaryFit fit, Messages messages) {
    if (outerProducts.rows() < FEW_CLUSTERS) {
      messages.warn(
          "with only "
              + outerProducts.rows()
              + " clusters, clustered standard errors and p-values tend to be too small.");
    }
    FullLeverage.warn(rowsOfFullLeverage, "clustered", messages);
    List<String> names = design.names();
    List<String> lonely =
        Stream.concat(
                IntStream.range(1, names.size())
                    .filter(j -> fit.isEstimable(j) && Math.min(notAllZero[j], notAllOne[j]) <= 1)
                    .mapToObj(names::get),
                IntStream.range(0, withBaseline.length)
                    .filter(i -> withBaseline[i] <= 1)
                    .mapToObj(i -> "the baseline " + baselines.get(i).name()))
            .toList();
    if (!lonely.isEmpty() && fit.classicCovariance().residualVariance() > 0) {
      messages.warn(
          "only one cluster decides "
              + Words.some(lonely)
              + ", so the clustered errors of such terms are far too small. Do not trust their"
              + " p-values.");
    }
  }
}
