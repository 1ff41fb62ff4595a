package linreg.model;

import java.util.List;
import linreg.infer.FitSummary;
import org.jspecify.annotations.Nullable;

/**
 * What {@code inspect-model} shows.
 *
 * @param formatVersion null for a pipeline that Spark saved
 */
public record Inspection(
    String name,
    FitSummary summary,
    @Nullable Integer formatVersion,
    List<StageNote> stages,
    List<Input> inputs,
    Provenance provenance) {

  /** A column that scoring needs, and what stands in for a missing value. */
  public record Input(String name, String type, @Nullable String fill) {}
}
