/** Numbers, words and names as people read them. */
@NullMarked
package linreg.text;

import org.jspecify.annotations.NullMarked;
