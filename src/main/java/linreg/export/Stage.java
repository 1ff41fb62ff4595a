package linreg.export;

import java.util.Map;

/**
 * A fitted Spark ML stage, as Spark would save it.
 *
 * @param data what it has learnt, by field: a Double, a double[] for a vector, an int[], or a
 *     String[] for one column's labels
 */
public record Stage(
    String className, String purpose, Map<String, Object> params, Map<String, Object> data) {
  public static final String PIPELINE = "org.apache.spark.ml.PipelineModel";
  public static final String REGRESSION = "org.apache.spark.ml.regression.LinearRegressionModel";
  public static final String FEATURE = "org.apache.spark.ml.feature.";

  static Stage feature(String type, String purpose, Map<String, Object> params) {
    return new Stage(Stage.FEATURE + type, purpose, params, Map.of());
  }

  public String type() {
    return className.substring(className.lastIndexOf('.') + 1);
  }
}
