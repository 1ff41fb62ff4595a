/**
 * Joins design, estimator and inference into the {@code train} command's work, and judges the
 * result.
 */
@NullMarked
package linreg.train;

import org.jspecify.annotations.NullMarked;
