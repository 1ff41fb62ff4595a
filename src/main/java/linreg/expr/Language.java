package linreg.expr;

/** The two languages in which expressions are typed. */
public enum Language {
  /** Spark SQL, as in {@code --derive} and {@code --where}. */
  SQL,
  /**
   * The same within a formula, where {@code ^} is a power, {@code --} starts no comment, and R's
   * operators and {@link RCalls} work too.
   */
  FORMULA
}
