/** Delimited text: finds a file's dialect from a sample, and scans its bytes inside Spark tasks. */
@NullMarked
package linreg.format.csv;

import org.jspecify.annotations.NullMarked;
