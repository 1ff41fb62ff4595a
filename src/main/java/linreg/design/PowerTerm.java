package linreg.design;

import java.util.ArrayList;
import java.util.List;
import linreg.expr.Builtin;
import linreg.expr.Expr;

/**
 * {@code poly(x, degree)}: the raw powers of a number or a date.
 *
 * @param baseName x as it stands before {@code ^2} in a coefficient's name
 */
record PowerTerm(TermKind base, int degree, String baseName) implements TermKind {
  @Override
  public String column() {
    return base.column();
  }

  @Override
  public List<Design.Factor> learn(TrainingColumns training) {
    List<Design.Factor> powers = new ArrayList<>(training.factorsOf(base));
    for (int power = 2; power <= degree; power++) {
      powers.add(
          Design.Factor.number(
              training.derive(
                  baseName + "^" + power,
                  Expr.call(Builtin.POWER, Expr.column(column()), Expr.integer(power)))));
    }
    return powers;
  }
}
