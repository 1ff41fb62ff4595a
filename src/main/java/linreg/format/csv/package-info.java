/** Delimited text: finds a file's dialect from a sample, scans its bytes, and writes it. */
@NullMarked
package linreg.format.csv;

import org.jspecify.annotations.NullMarked;
