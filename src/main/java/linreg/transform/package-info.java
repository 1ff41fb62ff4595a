/**
 * Steps that change a table: filling gaps, deriving columns, cleaning, splitting and generating
 * rows.
 */
@NullMarked
package linreg.transform;

import org.jspecify.annotations.NullMarked;
