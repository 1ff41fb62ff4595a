package linreg.fit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import linreg.context.Failure;
import linreg.stats.CrossProducts;
import linreg.stats.LeastSquares;
import linreg.stats.Moments;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.regression.LinearRegression;
import org.apache.spark.ml.regression.LinearRegressionModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** Spark ML's {@code LinearRegression}: the normal equations, L-BFGS, and Huber's loss. */
final class SparkMlTrainer implements Trainer {
  private final Estimator.Solver solver;
  private final Estimator estimator;
  private final TrainingRows rows;

  SparkMlTrainer(Estimator.Solver solver, Estimator estimator, TrainingRows rows) {
    this.solver = solver;
    this.estimator = estimator;
    this.rows = rows;
  }

  @Override
  public Solution solve(double penalty) {
    Moments moments = rows.moments();
    int[] kept = identifiable(penalty);
    double[] coefficients = new double[moments.label()];
    if (kept.length == 0
        || (rows.intercept() && moments.centredSumOfSquares(moments.label()) == 0)) {
      // Spark refuses, or only logs, a problem with nothing to learn.
      coefficients[0] = rows.intercept() ? moments.mean(moments.label()) : 0;
      return new Solution(coefficients, 0, List.of(), true);
    }
    LinearRegression regression =
        new LinearRegression()
            .setSolver(solver.toString())
            .setLoss(estimator.loss() == Estimator.Loss.HUBER ? "huber" : "squaredError")
            .setEpsilon(estimator.epsilon())
            .setRegParam(penalty)
            .setElasticNetParam(estimator.elasticNet())
            .setFitIntercept(rows.intercept())
            .setMaxIter(estimator.maxIterations())
            .setTol(estimator.tolerance())
            .setWeightCol("weight");
    LinearRegressionModel model = rows.jobs().call("fitting", () -> fit(regression, kept));
    coefficients[0] = model.intercept();
    for (int i = 0; i < kept.length; i++) {
      coefficients[kept[i]] = model.coefficients().apply(i);
    }
    boolean direct =
        solver == Estimator.Solver.NORMAL && model.summary().objectiveHistory().length == 1;
    int iterations = model.summary().totalIterations();
    // Spark says that it ran out of iterations only in its log.
    return new Solution(
        coefficients,
        iterations,
        direct ? List.of() : Arrays.stream(model.summary().objectiveHistory()).boxed().toList(),
        direct || iterations < estimator.maxIterations());
  }

  private LinearRegressionModel fit(LinearRegression regression, int[] kept) {
    try {
      return regression.fit(frame(kept));
    } catch (IllegalArgumentException e) {
      throw Failure.data(
          "Spark ML cannot fit this: " + Failure.reason(e) + "\nTry --solver exact.", e);
    }
  }

  /** On dependent columns Spark would quietly change its solver, so it never sees them. */
  private int[] identifiable(double penalty) {
    IntStream all = IntStream.range(1, rows.moments().label());
    if (penalty == 0 && rows.moments() instanceof CrossProducts products) {
      return all.filter(new LeastSquares(products, rows.intercept())::isEstimable).toArray();
    }
    return all.toArray();
  }

  private Dataset<Row> frame(int[] kept) {
    int[] places = new int[rows.moments().size()];
    Arrays.fill(places, -1);
    for (int i = 0; i < kept.length; i++) {
      places[kept[i]] = i;
    }
    int size = kept.length;
    JavaRDD<Row> instances =
        rows.rdd(
            (row, weight) -> {
              int[] indices = new int[row.entries()];
              double[] values = new double[row.entries()];
              int count = 0;
              for (int k = 0; k < row.entries(); k++) {
                if (places[row.index(k)] >= 0) {
                  indices[count] = places[row.index(k)];
                  values[count++] = row.value(k);
                }
              }
              return RowFactory.create(
                  row.label(),
                  weight,
                  Vectors.sparse(size, Arrays.copyOf(indices, count), Arrays.copyOf(values, count))
                      .compressed());
            });
    StructType schema =
        new StructType()
            .add("label", DataTypes.DoubleType, false)
            .add("weight", DataTypes.DoubleType, false)
            .add("features", SQLDataTypes.VectorType(), false);
    return rows.jobs().session().createDataFrame(instances, schema);
  }
}
