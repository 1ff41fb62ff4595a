package linreg.stats;

import java.io.Serializable;
import org.apache.commons.numbers.core.DD;

/** Weighted sums and sums of squares of each column of [1, X, y]. */
public interface Moments extends Serializable {
  void accept(DesignBlock block);

  /** Adds the rows of {@code other}, which is of the same class. */
  Moments combine(Moments other);

  /** The same kind of sums over no rows. */
  Moments empty();

  int size();

  long rows();

  DD sum(int column);

  DD sumOfSquares(int column);

  default int label() {
    return size() - 1;
  }

  default double weight() {
    return sum(0).doubleValue();
  }

  default double mean(int column) {
    return sum(column).divide(sum(0)).doubleValue();
  }

  /**
   * The sum of squares about the mean; exactly 0 for a column that is constant but for rounding.
   */
  default double centredSumOfSquares(int column) {
    double centredSumOfSquares =
        sumOfSquares(column)
            .subtract(sum(column).multiply(sum(column).divide(sum(0))))
            .doubleValue();
    return centredSumOfSquares <= 1e-28 * sumOfSquares(column).doubleValue()
        ? 0
        : centredSumOfSquares;
  }

  /** With n in the denominator, as glmnet and Spark ML standardise. */
  default double standardDeviation(int column) {
    return Math.sqrt(centredSumOfSquares(column) / weight());
  }

  /** What R² compares the residuals with: about the mean, or about 0 without an intercept. */
  default double totalSumOfSquares(boolean intercept) {
    return intercept ? centredSumOfSquares(label()) : sumOfSquares(label()).doubleValue();
  }
}
