/**
 * Tab completion: the candidates for a line, and the scripts for bash, zsh and fish that ask for
 * them.
 */
@NullMarked
package linreg.cli.complete;

import org.jspecify.annotations.NullMarked;
