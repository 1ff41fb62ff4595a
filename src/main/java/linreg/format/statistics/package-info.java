/** The files of statistics packages: Stata, SPSS, SAS and Weka. */
@NullMarked
package linreg.format.statistics;

import org.jspecify.annotations.NullMarked;
