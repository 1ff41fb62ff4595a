package linreg.design;

import java.util.List;

/** A number column, as it is. */
record NumberTerm(String column) implements TermKind {
  @Override
  public List<Design.Factor> learn(TrainingColumns training) {
    return List.of(Design.Factor.number(column));
  }
}
