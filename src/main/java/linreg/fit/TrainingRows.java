package linreg.fit;

import java.io.Serializable;
import linreg.design.DroppedRows;
import linreg.design.EncodedRow;
import linreg.design.Encoder;
import linreg.design.Plan;
import linreg.engine.SparkJobs;
import linreg.stats.DesignRow;
import linreg.stats.Moments;
import linreg.table.RowRdds;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a trainer learns from, with their moments.
 *
 * @param omitted the fold that is left out, or null for all rows
 */
record TrainingRows(Plan plan, Moments moments, Folds folds, @Nullable String omitted) {

  /** Makes something of a row, inside a task. */
  @FunctionalInterface
  interface Conversion<T> extends Serializable {
    T apply(DesignRow row, double weight);
  }

  boolean intercept() {
    return plan.recipe().design().intercept();
  }

  SparkJobs jobs() {
    return SparkJobs.of(plan.table().workspace());
  }

  <T> JavaRDD<T> rdd(Conversion<T> conversion) {
    Encoder encoder = plan.encoder();
    Folds assignment = folds;
    String skipped = omitted;
    return RowRdds.map(
        jobs(),
        plan.table().slices(jobs().cores()),
        () -> {
          EncodedRow encoded = encoder.open(new DroppedRows());
          return row ->
              encoded.read(row) && !assignment.of(encoded, row).equals(skipped)
                  ? conversion.apply(encoded.design(), encoded.weight())
                  : null;
        });
  }
}
