/**
 * Spark SQL expressions over a row: parsed, checked, and evaluated by Spark's own Catalyst inside
 * the cursor.
 */
@NullMarked
package linreg.expr;

import org.jspecify.annotations.NullMarked;
