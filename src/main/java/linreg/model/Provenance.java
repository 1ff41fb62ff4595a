package linreg.model;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.TreeMap;
import linreg.context.Versions;
import org.jspecify.annotations.Nullable;

/**
 * Where a model came from. For a pipeline that Spark saved, only its version and time are known.
 */
public record Provenance(
    @Nullable String data, @Nullable String options, Map<String, String> versions, String time) {
  public static Provenance now(String data, String options) {
    Versions versions = Versions.current();
    return new Provenance(
        data,
        options,
        new TreeMap<>(
            Map.of(
                "linreg", versions.linreg(), "spark", versions.spark(), "java", versions.java())),
        Instant.now().truncatedTo(ChronoUnit.SECONDS).toString());
  }
}
