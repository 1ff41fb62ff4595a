package linreg.export;

/** Where DuckDB has a better form than PostgreSQL's. */
final class DuckDbSyntax extends DatabaseSyntax {
  /** Its CSV reader leaves a column with {@code NA} in it as text. */
  @Override
  String numberCell(String column) {
    return "nullif(TRY_CAST(" + column + " AS DOUBLE), 'NaN')";
  }

  @Override
  boolean hasRemainder() {
    return true;
  }
}
