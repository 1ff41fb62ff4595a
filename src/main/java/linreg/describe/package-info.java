/** The profile of each column, in bounded memory. */
@NullMarked
package linreg.describe;

import org.jspecify.annotations.NullMarked;
