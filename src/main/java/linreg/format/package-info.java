/**
 * What the formats' writers share. Beside a package for each format, {@code bytes} and {@code rows}
 * serve the readers, and {@code read} and {@code write} choose among the formats.
 */
@NullMarked
package linreg.format;

import org.jspecify.annotations.NullMarked;
