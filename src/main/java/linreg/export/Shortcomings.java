package linreg.export;

import java.util.LinkedHashSet;
import java.util.Set;
import linreg.context.Messages;
import linreg.expr.Builtin;
import linreg.text.Words;

/** Where a query will not do just what {@code predict} does. */
final class Shortcomings {
  private final Set<String> untranslated = new LinkedHashSet<>();
  private final Set<String> undefined = new LinkedHashSet<>();
  private final Set<String> unportable = new LinkedHashSet<>();
  private final Set<String> quantities = new LinkedHashSet<>();
  private final Set<String> longCodes = new LinkedHashSet<>();
  private final Set<String> localDates = new LinkedHashSet<>();

  /** SQL that is carried as it was typed. */
  void untranslated(String sql) {
    untranslated.add(Words.quote(sql));
  }

  /** A function whose NaN would be compared or rounded, where a database has only NULL. */
  void undefined(Builtin function) {
    undefined.add(function.spelling());
  }

  /** Something for which SQLite, PostgreSQL and DuckDB have no common form. */
  void unportable(String what) {
    unportable.add(what);
  }

  void localDates(String column) {
    localDates.add(Words.quote(column));
  }

  void quantities(String column) {
    quantities.add(Words.quote(column));
  }

  void longCodes(String column) {
    longCodes.add(Words.quote(column));
  }

  void report(boolean namesDialect, Messages messages) {
    if (!untranslated.isEmpty()) {
      messages.warn(
          "cannot translate "
              + Words.some(untranslated)
              + ", which the query has as Spark SQL. The database may not know it, or may compute"
              + " something else: compare with predict.");
    }
    if (!undefined.isEmpty()) {
      messages.warn(
          "cannot translate the NaN that "
              + String.join(" or ", undefined)
              + " gives outside its domain, and that an expression then compares or rounds. The"
              + " query has NULL there, so such rows may score differently.");
    }
    if (!unportable.isEmpty() && !namesDialect) {
      messages.warn(
          "databases have no common form for "
              + String.join(" and ", unportable)
              + ", so the query is PostgreSQL's, which SQLite does not take. Name yours with"
              + " --dialect.");
    }
    if (!quantities.isEmpty()) {
      messages.warn(
          "in the database, "
              + Words.some(quantities)
              + " must hold plain numbers, without the units, flags or multipliers of the training"
              + " file.");
    }
    if (!longCodes.isEmpty()) {
      messages.warn(
          "the query compares "
              + Words.some(longCodes)
              + " as doubles, which do not tell apart codes of more than 15 digits. Train on such"
              + " codes as text, with a letter before them, or use predict.");
    }
    if (!localDates.isEmpty()) {
      messages.warn(
          "in the database, "
              + Words.some(localDates)
              + " must hold dates, or text with the year first, and not the spelling of the"
              + " training file.");
    }
  }
}
