/** A temporary file of rows, for the formats that cannot be read in pieces. */
@NullMarked
package linreg.format.rows;

import org.jspecify.annotations.NullMarked;
