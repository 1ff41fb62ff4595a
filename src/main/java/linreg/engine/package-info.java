/**
 * Where a command's tasks run: in the driver, or on Spark, which this package knows only as an
 * {@code Engine}.
 */
@NullMarked
package linreg.engine;

import org.jspecify.annotations.NullMarked;
