package linreg.infer;

import java.util.Arrays;
import java.util.Iterator;
import java.util.Map;
import linreg.context.Failure;
import linreg.context.Messages;
import linreg.design.DroppedRows;
import linreg.design.EncodedBlock;
import linreg.design.Encoder;
import linreg.design.Plan;
import linreg.stats.CrossProducts;
import linreg.stats.DesignBlock;
import linreg.stats.DesignRow;
import linreg.table.MergeByKey;

/**
 * The pass of clustered errors, as {@code vcovCL} has them with HC1. There may be as many clusters
 * as rows.
 */
public final class ClusterScores {
  private static final int FEW_CLUSTERS = 20;

  /** How many numbers of scores a task may hold. */
  private static final int NUMBERS_IN_MEMORY = 1 << 21;

  /** What a cluster's entry in a map takes beside its score, counted in numbers. */
  private static final int ENTRY_OVERHEAD = 16;

  private ClusterScores() {}

  public static Meat meat(Plan plan, String column, OrdinaryFit fit, Messages messages) {
    Encoder encoder = plan.encoder();
    double[] coefficients = fit.coefficients();
    int size = encoder.size();
    CrossProducts scores = new CrossProducts(size);
    new MergeByKey<String, double[]>(
            (block, byCluster) ->
                addScores(
                    encoder.encode(block, new DroppedRows()), column, coefficients, byCluster),
            ClusterScores::add,
            NUMBERS_IN_MEMORY / (size + ENTRY_OVERHEAD))
        .run(
            "clustered errors", plan.table(), whole -> outerProducts(whole, size), scores::combine);
    long clusters = scores.rows();
    if (clusters < 2) {
      throw Failure.data(
          "--cluster needs at least two clusters, and the rows used are all in one.");
    }
    if (clusters < FEW_CLUSTERS) {
      messages.warn(
          "with only "
              + clusters
              + " clusters, clustered standard errors and p-values tend to be too small.");
    }
    return new Meat(
        scores, (fit.observations() - 1.0) / fit.residualDf() * clusters / (clusters - 1));
  }

  private static void addScores(
      EncodedBlock block, String column, double[] coefficients, Map<String, double[]> byCluster) {
    DesignBlock design = block.design();
    double[] residuals = design.residuals(coefficients);
    String[] clusters = block.keys(column);
    design.forEachRow(
        (entries, row) -> {
          double[] score =
              byCluster.computeIfAbsent(clusters[row], key -> new double[coefficients.length]);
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
