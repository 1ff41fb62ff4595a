/**
 * Files as bytes: ranges that tasks read side by side, and the index that gives each range its
 * first line and row.
 */
@NullMarked
package linreg.format.bytes;

import org.jspecify.annotations.NullMarked;
