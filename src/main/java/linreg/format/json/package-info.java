/** Reads JSON Lines and the usual shapes of a table in JSON, and writes JSON Lines. */
@NullMarked
package linreg.format.json;

import org.jspecify.annotations.NullMarked;
