/**
 * Tests of a saved model's terms, of hypotheses, and of one model against another. None needs the
 * rows.
 */
@NullMarked
package linreg.anova;

import org.jspecify.annotations.NullMarked;
