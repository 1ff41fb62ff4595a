/**
 * The table that every command works on: columns, rows read through a cursor inside Spark tasks,
 * and passes over them. The sub-packages read and write the formats.
 */
@NullMarked
package linreg.table;

import org.jspecify.annotations.NullMarked;
