/** What the formats' writers share. Each sub-package reads and writes one format. */
@NullMarked
package linreg.format;

import org.jspecify.annotations.NullMarked;
