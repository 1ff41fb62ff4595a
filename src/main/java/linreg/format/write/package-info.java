/** Writes a table to a file, a directory of parts or stdout, in input order. */
@NullMarked
package linreg.format.write;

import org.jspecify.annotations.NullMarked;
