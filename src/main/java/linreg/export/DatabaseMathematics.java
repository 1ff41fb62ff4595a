package linreg.export;

import linreg.expr.Builtin;
import linreg.text.Decimals;

/**
 * The functions of numbers, over doubles. Each gives NULL outside its domain, where PostgreSQL and
 * DuckDB would stop. Operands and results bind as tightly as a name.
 */
record DatabaseMathematics(DatabaseSyntax syntax) {
  private static final double SPLITTER = 0x1p27 + 1;

  /** The exponent makes it a floating-point number. */
  static String number(double value) {
    String digits = Decimals.exact(value);
    return digits.contains("e") ? digits : digits + "e0";
  }

  String of(Builtin function, String x) {
    String form =
        switch (function) {
          case LN, LOG10 -> "CASE WHEN %1$s > 0 THEN " + function.spelling() + "(%1$s) END";
          case LOG2 -> "CASE WHEN %1$s > 0 THEN ln(%1$s) / " + number(StrictMath.log(2)) + " END";
          case LOG1P ->
              "CASE WHEN abs(%1$s) < 1e-5 THEN %1$s * (1 - %1$s / 2) WHEN %1$s > -1 THEN ln(1 +"
                  + " %1$s) END";
          case EXP -> "CASE WHEN %1$s < -708 THEN 0e0 WHEN %1$s < 709.78 THEN exp(%1$s) END";
          case EXPM1 ->
              "CASE WHEN abs(%1$s) < 1e-5 THEN %1$s * (1 + %1$s / 2) WHEN %1$s < -708 THEN -1e0"
                  + " WHEN %1$s < 709.78 THEN exp(%1$s) - 1 END";
          case TANH ->
              "CASE WHEN abs(%1$s) < 1e-5 THEN %1$s WHEN abs(%1$s) > 20 THEN sign(%1$s) ELSE 1 - 2"
                  + " / (exp(2 * %1$s) + 1) END";
          case SQRT -> "CASE WHEN %1$s >= 0 THEN sqrt(%1$s) END";
          case CBRT -> "(sign(%1$s) * power(abs(%1$s), " + number(1.0 / 3) + "))";
          case ASIN, ACOS -> "CASE WHEN abs(%1$s) <= 1 THEN " + function.spelling() + "(%1$s) END";
          case SIGN -> syntax.asDouble("sign(%1$s)");
          case RADIANS -> "(%1$s * " + number(Math.toRadians(1)) + ")";
          case DEGREES -> "(%1$s * " + number(Math.toDegrees(1)) + ")";
          default -> function.spelling() + "(%1$s)";
        };
    return form.formatted(x);
  }

  String logarithm(String base, String x) {
    return "CASE WHEN %1$s > 0 AND %1$s <> 1 AND %2$s > 0 THEN ln(%2$s) / ln(%1$s) END"
        .formatted(base, x);
  }

  /** {@code constant} is the exponent's value, or NaN if that varies. */
  String power(String x, String exponent, double constant) {
    boolean isWhole = constant == Math.rint(constant);
    if (isWhole && constant >= 0) {
      return "power(" + x + ", " + exponent + ")";
    }
    String domain =
        Double.isNaN(constant)
            ? "%1$s > 0 OR (%1$s = 0 AND %2$s >= 0) OR (%1$s < 0 AND %2$s = floor(%2$s))"
            : isWhole ? "%1$s <> 0" : constant > 0 ? "%1$s >= 0" : "%1$s > 0";
    return ("CASE WHEN " + domain + " THEN power(%1$s, %2$s) END").formatted(x, exponent);
  }

  /**
   * Rounds the number as it is printed, as Spark does: 2.675 goes up, though its double is a little
   * less. Dividing gives the very double that the tie is printed as.
   */
  String round(String x, int decimals) {
    String unit = "1e" + Math.min(300, Math.abs(decimals));
    String up = decimals == 0 ? "" : (decimals > 0 ? " * " : " / ") + unit;
    String down = decimals == 0 ? "" : (decimals > 0 ? " / " : " * ") + unit;
    return "(sign(%1$s) * (%2$s + CASE WHEN abs(%1$s) >= (%2$s + 0.5e0)%3$s THEN 1 ELSE 0 END)%3$s)"
        .formatted(x, "floor(abs(" + x + ")" + up + ")", down);
  }

  /**
   * With the dividend's sign. {@code constant} is the divisor's value, or NaN if that varies; the
   * divisor is not 0.
   */
  String remainder(String x, String divisor, double constant) {
    if (syntax.hasRemainder()) {
      return "mod(" + x + ", " + divisor + ")";
    }
    if (constant == Math.rint(constant)) {
      return "(%1$s - %2$s * %3$s)".formatted(x, divisor, syntax.truncate(x + " / " + divisor));
    }
    // 1 / 0.1 is rounded up to 10, and yet 1 % 0.1 is nearly 0.1. Halves of 26 bits multiply
    // exactly (Dekker), which shows that.
    String size = syntax.asDouble("abs(" + divisor + ")");
    String high = "(%1$s * %2$s - (%1$s * %2$s - %1$s))".formatted(size, number(SPLITTER));
    String rest =
        "(abs(%1$s) - %2$s * %3$s - %2$s * (%4$s - %3$s))"
            .formatted(x, "floor(abs(" + x + ") / " + size + ")", high, size);
    return "(sign(%1$s) * (%2$s + CASE WHEN %2$s < 0 THEN %3$s ELSE 0 END))"
        .formatted(x, rest, size);
  }
}
