package linreg.export;

import java.util.Locale;

/** The values of {@code export --dialect}. */
public enum SqlDialect {
  SQLITE,
  POSTGRESQL,
  DUCKDB,
  MYSQL,
  SPARK;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
