package linreg.model;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import linreg.context.Versions;
import org.jspecify.annotations.Nullable;

/**
 * Where a model came from. For a pipeline that Spark saved, only its version and time are known.
 *
 * @param batches all the inputs of a model that was updated, oldest first; else null
 */
public record Provenance(
    @Nullable String data,
    @Nullable String options,
    Map<String, String> versions,
    String time,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<Batch> batches) {
  /** One input, with the rows used of it and a digest of their sums. */
  public record Batch(
      @Nullable String data, @Nullable String options, String time, long rows, String digest) {}

  public Provenance withBatches(List<Batch> all) {
    return new Provenance(data, options, versions, time, all);
  }

  public static Provenance now(String data, String options) {
    Versions versions = Versions.current();
    return new Provenance(
        data,
        options,
        new TreeMap<>(
            Map.of(
                "linreg", versions.linreg(), "spark", versions.spark(), "java", versions.java())),
        Instant.now().truncatedTo(ChronoUnit.SECONDS).toString(),
        null);
  }
}
