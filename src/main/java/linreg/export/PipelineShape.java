package linreg.export;

import linreg.stats.Moments;
import linreg.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * What the pipeline needs to know beyond the model.
 *
 * @param scale the moments to standardise by, or null
 * @param vectorSize for LIBSVM input, whose first feature has {@code firstIndex}
 */
public record PipelineShape(
    @Nullable Moments scale, boolean hasPredictionColumn, int firstIndex, int vectorSize) {
  /** For a model that was trained on {@code table}. */
  public static PipelineShape of(Table table, @Nullable Moments scale) {
    return new PipelineShape(
        scale,
        !table.isSparse() && table.names().all().contains("prediction"),
        table.isSparse() ? table.sparseColumns().featureOf(1) : 1,
        table.width() - 1);
  }
}
