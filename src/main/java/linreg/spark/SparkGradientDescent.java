package linreg.spark;

import java.util.Arrays;
import java.util.stream.IntStream;
import linreg.context.Failure;
import linreg.fit.Solution;
import linreg.fit.SolverOptions;
import linreg.fit.SparkSolvers;
import linreg.stats.CrossProducts;
import linreg.stats.DesignRow;
import linreg.stats.Moments;
import linreg.text.Decimals;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.mllib.linalg.Vector;
import org.apache.spark.mllib.linalg.Vectors;
import org.apache.spark.mllib.optimization.GradientDescent;
import org.apache.spark.mllib.optimization.LeastSquaresGradient;
import org.apache.spark.mllib.optimization.Updater;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/**
 * Spark's mini-batch gradient descent, on standardised columns and with an intercept, so that one
 * step size suits data in any units.
 */
final class SparkGradientDescent {
  private SparkGradientDescent() {}

  static SparkSolvers.Answer solve(SparkJobs jobs, SparkSolvers.Problem problem) {
    SolverOptions options = problem.estimator().solving();
    Standardiser standardiser =
        new Standardiser(problem.sums().total(), problem.sums().intercept());
    int label = problem.sums().label();
    JavaRDD<Tuple2<Object, Vector>> data =
        DesignRdds.of(jobs, problem.rows(), standardiser).persist(StorageLevel.MEMORY_AND_DISK());
    Tuple2<Vector, double[]> result =
        jobs.call(
            "fitting",
            () ->
                GradientDescent.runMiniBatchSGD(
                    data.rdd(),
                    new LeastSquaresGradient(),
                    new ShrinkingStep(problem.estimator().elasticNet()),
                    options.stepSize(),
                    options.maxIterations(),
                    problem.penalty() * standardiser.scales[label],
                    options.batchFraction(),
                    Vectors.zeros(label),
                    options.tolerance()));
    data.unpersist(false);
    double[] losses = result._2();
    if (losses.length == 0) {
      throw Failure.data("every batch of gradient descent was empty. Raise --batch-fraction.");
    }
    double[] weights = result._1().toArray();
    // The loss may soar before the falling step tames it, so only the end tells.
    double allowed = losses[0] * (options.batchFraction() < 1 ? 10 : 1 + 1e-9);
    if (!(losses[losses.length - 1] <= allowed)
        || !Arrays.stream(weights).allMatch(Double::isFinite)) {
      throw Failure.data(
          "gradient descent diverged: its loss ended higher than it began.\n"
              + "Try a smaller --step-size, such as "
              + Decimals.brief(Math.min(0.1, options.stepSize() / 10), 1)
              + ", or --solver exact.");
    }
    return new SparkSolvers.Answer(
        standardiser.restore(weights),
        new Solution.Convergence(
            losses.length <= options.maxIterations(),
            Math.min(losses.length, options.maxIterations()),
            Arrays.stream(losses).filter(Double::isFinite).boxed().toList()));
  }

  /** Moves a row to (x − centre) × scale, and coefficients back. */
  private static final class Standardiser implements DesignRdds.Conversion<Tuple2<Object, Vector>> {
    private static final long serialVersionUID = 1;

    private final double[] centres;
    private final double[] scales;
    private final double meanWeight;
    private final boolean dense;

    Standardiser(Moments moments, boolean intercept) {
      int label = moments.label();
      // Centring would make wide, sparse rows dense.
      dense = intercept && moments instanceof CrossProducts;
      centres =
          IntStream.rangeClosed(0, label)
              .mapToDouble(j -> j > 0 && (dense || (intercept && j == label)) ? moments.mean(j) : 0)
              .toArray();
      scales =
          IntStream.rangeClosed(0, label)
              .mapToDouble(
                  j ->
                      moments.centredSumOfSquares(j) > 0
                          ? 1 / moments.standardDeviation(j)
                          : j == label ? 1 : 0)
              .toArray();
      scales[0] = intercept ? 1 : 0;
      meanWeight = moments.weight() / moments.rows();
    }

    @Override
    public Tuple2<Object, Vector> apply(DesignRow row, double weight) {
      int label = scales.length - 1;
      double root = Math.sqrt(weight / meanWeight);
      int[] indices = IntStream.range(0, row.entries() - 1).map(row::index).toArray();
      double[] values = new double[dense ? label : indices.length];
      for (int k = 0; k < indices.length; k++) {
        values[dense ? indices[k] : k] = row.value(k);
      }
      for (int k = 0; k < values.length; k++) {
        int column = dense ? k : indices[k];
        values[k] = (values[k] - centres[column]) * scales[column] * root;
      }
      return new Tuple2<>(
          (row.label() - centres[label]) * scales[label] * root,
          dense ? Vectors.dense(values) : Vectors.sparse(label, indices, values));
    }

    double[] restore(double[] weights) {
      int label = scales.length - 1;
      double[] coefficients =
          IntStream.range(0, label)
              .mapToDouble(j -> weights[j] * scales[j] / scales[label])
              .toArray();
      coefficients[0] +=
          centres[label]
              - IntStream.range(1, label).mapToDouble(j -> coefficients[j] * centres[j]).sum();
      return coefficients;
    }
  }

  /** Spark's step of size 1/√t, then the elastic net's shrinkage, which spares the intercept. */
  private static final class ShrinkingStep extends Updater {
    private static final long serialVersionUID = 1;

    private final double alpha;

    ShrinkingStep(double alpha) {
      this.alpha = alpha;
    }

    @Override
    public Tuple2<Vector, Object> compute(
        Vector old, Vector gradient, double stepSize, int iteration, double lambda) {
      double step = stepSize / Math.sqrt(iteration);
      double[] weights = old.toArray().clone();
      double[] slopes = gradient.toArray();
      double penalty = 0;
      for (int j = 0; j < weights.length; j++) {
        weights[j] -= step * slopes[j];
        if (j > 0 && lambda > 0) {
          weights[j] =
              Math.copySign(Math.max(0, Math.abs(weights[j]) - step * lambda * alpha), weights[j])
                  / (1 + step * lambda * (1 - alpha));
          penalty +=
              lambda * (alpha * Math.abs(weights[j]) + (1 - alpha) * weights[j] * weights[j] / 2);
        }
      }
      return new Tuple2<>(Vectors.dense(weights), penalty);
    }
  }
}
