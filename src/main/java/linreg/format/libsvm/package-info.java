/** LIBSVM files, whose rows stay sparse. */
@NullMarked
package linreg.format.libsvm;

import org.jspecify.annotations.NullMarked;
