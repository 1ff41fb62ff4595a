/** JSON Lines, and files that hold one array of objects. */
@NullMarked
package linreg.format.json;

import org.jspecify.annotations.NullMarked;
