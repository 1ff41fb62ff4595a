/** Opens what a user names as DATA: finds the files, tells their format, and returns a table. */
@NullMarked
package linreg.format.read;

import org.jspecify.annotations.NullMarked;
