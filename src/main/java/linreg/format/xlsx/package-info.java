/** Excel workbooks, whose sheets are read as delimited text. */
@NullMarked
package linreg.format.xlsx;

import org.jspecify.annotations.NullMarked;
