/**
 * From options or a formula to the one description of a model's terms, and from that to the numbers
 * of each row.
 */
@NullMarked
package linreg.design;

import org.jspecify.annotations.NullMarked;
