/** The profile of each column, in one pass and bounded memory. */
@NullMarked
package linreg.describe;

import org.jspecify.annotations.NullMarked;
