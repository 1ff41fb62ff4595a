package linreg.expr;

/** The two languages in which expressions are typed. */
public enum Language {
  /** Spark SQL, as in {@code --derive} and {@code --where}. */
  SQL,
  /** The same within a formula, where {@code ^} is a power and {@code --} starts no comment. */
  FORMULA
}
