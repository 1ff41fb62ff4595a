package linreg.fit;

import java.math.BigDecimal;
import java.util.Locale;
import linreg.design.TermRequest;
import org.jspecify.annotations.Nullable;

/**
 * All that {@code train} was asked for, but for its outputs.
 *
 * @param folds the K of {@code --cv}, or 0
 * @param options the command line, for the model's provenance
 */
public record TrainRequest(
    TermRequest terms,
    Estimator estimator,
    Errors errors,
    double level,
    int folds,
    @Nullable String testData,
    @Nullable BigDecimal testFraction,
    long seed,
    boolean scale,
    boolean plots,
    String options) {

  public static final int MOST_FOLDS = 1000;

  /** The kinds of standard error. */
  public enum Errors {
    CLASSIC,
    HC0,
    HC1,
    HC2,
    HC3;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
