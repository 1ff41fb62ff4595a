/**
 * Expressions over a row, in Spark SQL's meaning: one parser, one tree, and the walks that type it,
 * evaluate it and write it as SQL. What the tree does not cover is left to Spark's {@code
 * Catalyst}.
 */
@NullMarked
package linreg.expr;

import org.jspecify.annotations.NullMarked;
