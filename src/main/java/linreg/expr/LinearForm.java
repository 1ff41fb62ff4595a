package linreg.expr;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * An expression as a constant plus multiples of parts that are not linear themselves.
 *
 * @param multiples none is 0
 */
public record LinearForm(double constant, Map<Expr, Double> multiples) {
  public static LinearForm of(Expr node) {
    if (node instanceof Expr.Literal literal && literal.type().isNumeric()) {
      return new LinearForm(Double.parseDouble(requireNonNull(literal.text())), Map.of());
    }
    LinearForm itself = new LinearForm(0, Map.of(node, 1.0));
    if (!(node instanceof Expr.Call call) || call.function().group() != Builtin.Group.ARITHMETIC) {
      return itself;
    }
    List<LinearForm> operands = call.operands().stream().map(LinearForm::of).toList();
    LinearForm a = operands.get(0);
    LinearForm b = operands.get(operands.size() - 1);
    return switch (call.function()) {
      case ADD -> a.plus(b);
      case SUBTRACT -> a.plus(b.times(-1));
      case NEGATE -> a.times(-1);
      case MULTIPLY ->
          a.multiples.isEmpty()
              ? b.times(a.constant)
              : b.multiples.isEmpty() ? a.times(b.constant) : itself;
      case DIVIDE -> b.multiples.isEmpty() && b.constant != 0 ? a.times(1 / b.constant) : itself;
      default -> itself;
    };
  }

  private LinearForm plus(LinearForm other) {
    Map<Expr, Double> sum = new LinkedHashMap<>(multiples);
    other.multiples.forEach((part, multiple) -> sum.merge(part, multiple, Double::sum));
    sum.values().removeIf(multiple -> multiple == 0);
    return new LinearForm(constant + other.constant, sum);
  }

  private LinearForm times(double factor) {
    Map<Expr, Double> scaled = new LinkedHashMap<>(factor == 0 ? Map.of() : multiples);
    scaled.replaceAll((part, multiple) -> multiple * factor);
    return new LinearForm(constant * factor, scaled);
  }

  /** Its one part, if it has just one. */
  public Optional<Expr> onlyPart() {
    return multiples.size() == 1 ? multiples.keySet().stream().findFirst() : Optional.empty();
  }
}
