/**
 * All that imports Spark: the one session and its jobs, Catalyst, Spark ML's solvers, and pipelines
 * that Spark saved. The other packages reach these through interfaces of their own.
 */
@NullMarked
package linreg.spark;

import org.jspecify.annotations.NullMarked;
