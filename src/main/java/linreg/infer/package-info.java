/** What can be said of a fit: covariances, the coefficient table and its tests. */
@NullMarked
package linreg.infer;

import org.jspecify.annotations.NullMarked;
