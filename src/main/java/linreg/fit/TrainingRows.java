package linreg.fit;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import linreg.design.DroppedRows;
import linreg.design.EncodedBlock;
import linreg.design.Encoder;
import linreg.design.Plan;
import linreg.engine.SparkJobs;
import linreg.stats.DesignRow;
import linreg.stats.Moments;
import linreg.table.Tally;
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
    return jobs()
        .items(
            plan.table().slices(jobs().cores()),
            slice ->
                slice
                    .open(new Tally())
                    .flatMap(
                        source -> {
                          EncodedBlock block = encoder.encode(source, new DroppedRows());
                          List<T> converted = new ArrayList<>();
                          block
                              .design()
                              .forEachRow(
                                  (row, place) -> {
                                    if (!assignment.of(block, place).equals(skipped)) {
                                      converted.add(
                                          conversion.apply(row, block.design().weight(place)));
                                    }
                                  });
                          return converted;
                        }));
  }
}
