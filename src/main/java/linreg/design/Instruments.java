package linreg.design;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * What two-stage least squares needs beyond the model's design.
 *
 * @param endogenousTerms how many of the design's last terms are endogenous
 * @param excluded the instruments that are no terms of the model
 */
public record Instruments(int endogenousTerms, List<Design.Term> excluded) implements Serializable {
  /** The columns that are summed: [1, X, D, Z]. */
  public Design widen(Design design) {
    return design.withTerms(Stream.concat(design.terms().stream(), excluded.stream()).toList());
  }

  /** The index of D's first column. */
  public int firstEndogenous(Design design) {
    return 1
        + Design.of(design.terms().subList(0, design.terms().size() - endogenousTerms)).width();
  }
}
