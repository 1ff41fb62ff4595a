/** Estimators: from the rows to their sums, and from the sums to coefficients. */
@NullMarked
package linreg.fit;

import org.jspecify.annotations.NullMarked;
