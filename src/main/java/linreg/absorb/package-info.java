/** Takes fixed effects out of a design's columns, without a dummy for each level. */
@NullMarked
package linreg.absorb;

import org.jspecify.annotations.NullMarked;
