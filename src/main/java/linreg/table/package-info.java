/**
 * The table that every command works on: its columns and their types, its rows in blocks, and
 * passes over them.
 */
@NullMarked
package linreg.table;

import org.jspecify.annotations.NullMarked;
