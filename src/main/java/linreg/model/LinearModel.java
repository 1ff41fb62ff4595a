package linreg.model;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import linreg.context.Messages;
import linreg.design.Recipe;
import linreg.infer.FitSummary;
import linreg.stats.Covariance;
import linreg.stats.CrossProducts;
import linreg.transform.Derivation;
import linreg.transform.Holdout;
import org.jspecify.annotations.Nullable;

/**
 * A model that linreg trained, whether or not it is saved. The large parts of a saved one are read
 * only when they are asked for.
 *
 * @param holdout the rows that {@code --test-fraction} kept out of training
 * @param covariance empty for a fit without standard errors
 * @param sums the cross-products of the training rows; empty for a very wide model, and for one of
 *     format 1
 */
public record LinearModel(
    Provenance provenance,
    FitSummary summary,
    Recipe recipe,
    @Nullable Holdout holdout,
    Supplier<Optional<Covariance>> covariance,
    Supplier<Optional<CrossProducts>> sums) {
  public LinearModel withSummary(FitSummary newSummary) {
    return new LinearModel(provenance, newSummary, recipe, holdout, covariance, sums);
  }

  /** Warns if the saved p-values are wrong, as those of clustered errors are in format 1. */
  public void warnIfOutdated(Messages messages) {
    if (summary.method().cluster() != null && summary.fit().dfInference() == null) {
      messages.warn(
          "linreg 0.1.0 saved this model with clustered p-values and intervals on n − k degrees of"
              + " freedom, which flatters them when clusters are few. Train it again.");
    }
  }

  /** Throws if the parts do not fit together, as after an edit by hand. */
  void validate() {
    boolean fits =
        summary.estimates().length == recipe.design().width() + 1
            && Stream.of(
                    provenance.time(),
                    provenance.versions(),
                    summary.label(),
                    summary.solver(),
                    summary.method().loss(),
                    summary.rows(),
                    summary.warnings(),
                    summary.fit(),
                    recipe.label(),
                    recipe.missing())
                .allMatch(Objects::nonNull)
            && summary.coefficients().stream().allMatch(line -> Objects.nonNull(line.term()))
            && recipe.inputs().stream()
                .map(Recipe.Input::name)
                .toList()
                .containsAll(Derivation.sources(recipe.derivations(), recipe.design().columns()));
    if (!fits) {
      throw new IllegalStateException("its parts do not fit together");
    }
  }
}
