/** Spreadsheets: xlsx, xls and ods. */
@NullMarked
package linreg.format.sheet;

import org.jspecify.annotations.NullMarked;
