/**
 * The versioned model directory: its records, their migration from older formats, and the checks
 * made before it is believed.
 */
@NullMarked
package linreg.model;

import org.jspecify.annotations.NullMarked;
