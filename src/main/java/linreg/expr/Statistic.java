package linreg.expr;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * A figure of a whole column within a formula. Training replaces it by its value, so it is never
 * evaluated or saved.
 */
public enum Statistic {
  MEAN,
  MEDIAN,
  SD,
  MIN,
  MAX;

  public String spelling() {
    return name().toLowerCase(Locale.ROOT);
  }

  Expr over(Expr operand) {
    return Calls.opaque(spelling() + "(", "", ")", List.of(operand));
  }

  /** The statistic that this node asks for, if it does. */
  public static Optional<Statistic> of(Expr node) {
    return node instanceof Expr.Opaque && node.operands().size() == 1
        ? Arrays.stream(values())
            .filter(statistic -> statistic.over(node.operands().get(0)).equals(node))
            .findFirst()
        : Optional.empty();
  }
}
