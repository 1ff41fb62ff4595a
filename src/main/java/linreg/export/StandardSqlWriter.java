package linreg.export;

import java.util.function.UnaryOperator;
import linreg.expr.Expr;
import linreg.expr.SqlType;
import linreg.expr.SqlWriter;
import linreg.text.Decimals;

/** Writes a typed tree in standard SQL. What only Spark knows is carried as it was typed. */
final class StandardSqlWriter extends SqlWriter {
  StandardSqlWriter(UnaryOperator<String> columns) {
    super(columns);
  }

  static String name(String column) {
    return '"' + column.replace("\"", "\"\"") + '"';
  }

  static String string(String value) {
    return "'" + value.replace("'", "''") + "'";
  }

  /** The exponent makes it a floating-point number in every database. */
  static String number(double value) {
    String digits = Decimals.exact(value);
    return digits.contains("e") ? digits : digits + "e0";
  }

  static String asDouble(String sql) {
    return "CAST(" + sql + " AS DOUBLE PRECISION)";
  }

  @Override
  protected String literal(String text, SqlType type) {
    return switch (type.kind()) {
      case STRING -> string(text);
      case DOUBLE -> number(Double.parseDouble(text));
      case DATE, TIMESTAMP -> type.kind() + " " + string(text);
      default -> text;
    };
  }

  @Override
  protected String cast(Expr.Cast cast) {
    String operand = write(cast.operand());
    return switch (cast.type().kind()) {
      case DOUBLE -> asDouble(operand);
      case INT, BIGINT, DATE, TIMESTAMP -> "CAST(" + operand + " AS " + cast.type().kind() + ")";
      default -> "(" + operand + ")";
    };
  }
}
