package linreg.expr;

import java.util.List;

/** A tree, and the text that stands for it in messages: what was typed, if anything was. */
public record Expression(String text, Expr tree) {
  /** For a tree that linreg has built itself. */
  public static Expression of(Expr tree) {
    return new Expression(new SparkSqlWriter(Token::quote).write(tree), tree);
  }

  public List<String> columns() {
    return tree.columns();
  }
}
