/**
 * Reads Parquet one row group to a part and only in the columns that are asked for, and writes it.
 */
@NullMarked
package linreg.format.parquet;

import org.jspecify.annotations.NullMarked;
