/**
 * Help for a terminal, the command reference and the man pages, all made from the command
 * definitions.
 */
@NullMarked
package linreg.cli.help;

import org.jspecify.annotations.NullMarked;
