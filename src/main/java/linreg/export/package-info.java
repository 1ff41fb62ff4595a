/** A recipe and its coefficients for other systems: as a Spark pipeline, and as SQL. */
@NullMarked
package linreg.export;

import org.jspecify.annotations.NullMarked;
