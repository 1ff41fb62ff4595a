package linreg.model;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import linreg.context.Versions;
import linreg.design.Recipe;
import linreg.stats.Covariance;
import linreg.transform.Derivation;
import linreg.transform.Holdout;
import org.jspecify.annotations.Nullable;

/**
 * The content of {@code linreg.json}. Users keep these files: a change to this record or to any
 * within it needs a new format version, a migration and a saved model among the test fixtures.
 *
 * @param covariance null for a fit without standard errors
 * @param holdout the rows that {@code --test-fraction} kept out of training
 * @param checksums CRC-32 of each file of the pipeline, by its path in the directory
 */
public record Manifest(
    int formatVersion,
    Provenance provenance,
    FitSummary summary,
    Recipe recipe,
    @Nullable Holdout holdout,
    List<StageNote> stages,
    Map<String, Long> checksums,
    @Nullable Covariance covariance) {

  public static final int FORMAT_VERSION = 1;
  public static final String FILE_NAME = "linreg.json";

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

  /** A stage of the pipeline: its Spark class, and what it is there for. */
  public record StageNote(String type, String purpose) {}

  /** Throws if the parts do not fit together, as after an edit by hand. */
  void validate() {
    int terms = recipe.design().names().size();
    boolean fits =
        summary.estimates().length == terms
            && Stream.of(
                    provenance.time(),
                    provenance.versions(),
                    summary.label(),
                    summary.solver(),
                    summary.method().loss(),
                    summary.rows(),
                    summary.warnings(),
                    summary.fit(),
                    stages,
                    checksums,
                    recipe.label(),
                    recipe.missing(),
                    recipe.categories())
                .allMatch(Objects::nonNull)
            && summary.coefficients().stream().allMatch(line -> Objects.nonNull(line.term()))
            && recipe.inputs().stream().allMatch(input -> Objects.nonNull(input.kind()))
            && recipe.inputs().stream()
                .map(Recipe.Input::name)
                .toList()
                .containsAll(Derivation.sources(recipe.derivations(), recipe.design().columns()))
            && recipe.derivations().stream()
                .noneMatch(derivation -> derivation.expression().substitute(name -> name).isEmpty())
            && (covariance == null
                || (covariance.fits(terms) && summary.fit().dfResidual() != null));
    if (!fits) {
      throw new IllegalStateException("its parts do not fit together");
    }
  }
}
