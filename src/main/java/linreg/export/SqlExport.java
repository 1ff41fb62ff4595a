package linreg.export;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import linreg.context.Messages;
import linreg.design.Design;
import linreg.design.Recipe;
import linreg.expr.Expr;
import linreg.expr.SqlType;
import linreg.table.Column;
import linreg.table.DateStyle;
import linreg.table.NumberStyle;
import linreg.text.Names;
import linreg.transform.Derivation;
import org.jspecify.annotations.Nullable;

/** A model as one SQL query. */
public final class SqlExport {
  /** SQLite nests a sum as deep as it is long, and allows a depth of 1,000. */
  private static final int SUMMANDS_PER_GROUP = 100;

  private final Recipe recipe;
  private final SqlLanguage language;
  private final RecipeColumns columns;

  private SqlExport(Recipe recipe, SqlLanguage language) {
    this.recipe = recipe;
    this.language = language;
    columns = new RecipeColumns(recipe, language);
    List<String> used = recipe.design().columns();
    recipe.inputsOf(used).forEach(input -> columns.read(input, sql -> sql));
    Derivation.behind(recipe.derivations(), used)
        .forEach(derivation -> columns.derive(derivation, sql -> "(" + sql + ")"));
  }

  /**
   * The query, after warnings of all in which it may differ from {@code predict}.
   *
   * @param estimates start with the intercept
   * @param dialect null for what SQLite, PostgreSQL and DuckDB all take
   */
  public static String of(
      Recipe recipe,
      double[] estimates,
      String table,
      @Nullable SqlDialect dialect,
      Messages messages) {
    Shortcomings shortcomings = new Shortcomings();
    SqlLanguage language =
        switch (requireNonNullElse(dialect, SqlDialect.POSTGRESQL)) {
          case POSTGRESQL -> new DatabaseSql(new DatabaseSyntax(), shortcomings);
          case SQLITE -> new DatabaseSql(new SqliteSyntax(), shortcomings);
          case DUCKDB -> new DatabaseSql(new DuckDbSyntax(), shortcomings);
          case MYSQL -> new DatabaseSql(new MySqlSyntax(), shortcomings);
          case SPARK -> new SparkSql();
        };
    String prediction =
        new SqlExport(recipe.dense(), language)
            .prediction(estimates, !recipe.design().sparse().isEmpty());
    shortcomings.report(dialect != null, messages);
    String from = table.matches("[A-Za-z_]\\w*(\\.[A-Za-z_]\\w*)*") ? table : language.name(table);
    return "SELECT *,\n    " + prediction + "\n  AS prediction\nFROM " + from + "\n";
  }

  private String prediction(double[] estimates, boolean skipsZeros) {
    List<String> summands = new ArrayList<>(List.of(language.number(estimates[0])));
    int offset = 1;
    for (Design.Term term : recipe.design().terms()) {
      if (!skipsZeros || estimates[offset] != 0) {
        summands.add(
            term(term, Arrays.copyOfRange(estimates, offset, offset + (int) term.width())));
      }
      offset += (int) term.width();
    }
    return sum(summands);
  }

  private static String sum(List<String> summands) {
    if (summands.size() <= SUMMANDS_PER_GROUP) {
      return String.join("\n  + ", summands);
    }
    List<String> groups = new ArrayList<>();
    for (int from = 0; from < summands.size(); from += SUMMANDS_PER_GROUP) {
      groups.add(
          "("
              + sum(summands.subList(from, Math.min(summands.size(), from + SUMMANDS_PER_GROUP)))
              + ")");
    }
    return sum(groups);
  }

  private String term(Design.Term term, double[] estimates) {
    List<Design.Factor> categories =
        term.factors().stream().filter(factor -> factor.levels() != null).toList();
    Stream<String> values =
        term.factors().stream()
            .filter(factor -> factor.levels() == null)
            .map(factor -> columns.operand(factor.column()));
    return Stream.concat(Stream.of(choice(categories, estimates, 0, 1)), values)
        .collect(joining(" * "));
  }

  /** With no ELSE, a level that training did not see gives NULL. A negative place is a baseline. */
  private String choice(List<Design.Factor> categories, double[] estimates, int place, int stride) {
    if (categories.isEmpty()) {
      return language.number(place < 0 ? 0 : estimates[place]);
    }
    Design.Factor factor = categories.get(0);
    List<String> levels = requireNonNull(factor.levels());
    SqlType type = levelType(factor.column());
    String subject =
        type.isNumeric() ? columns.operand(factor.column()) : columns.cell(factor.column());
    StringBuilder sql = new StringBuilder("CASE " + subject);
    String forGaps = null;
    for (int i = 0; i < levels.size(); i++) {
      int own = i - (factor.contrast() ? 1 : 0);
      String rest =
          choice(
              categories.subList(1, categories.size()),
              estimates,
              own < 0 || place < 0 ? -1 : place + own * stride,
              stride * factor.width());
      if (type.isNumeric() && Double.isNaN(NumberStyle.parsePlain(levels.get(i)))) {
        forGaps = rest;
      } else {
        sql.append("\n      WHEN ")
            .append(language.write(new Expr.Literal(levels.get(i), type), name -> name))
            .append(" THEN ")
            .append(rest);
        String decomposed = Names.decomposed(levels.get(i));
        if (!decomposed.equals(levels.get(i)) && !levels.contains(decomposed)) {
          sql.append("\n      WHEN ")
              .append(language.write(new Expr.Literal(decomposed, type), name -> name))
              .append(" THEN ")
              .append(rest);
        }
      }
    }
    sql.append("\n    END");
    return forGaps == null
        ? sql.toString()
        : "CASE WHEN "
            + subject
            + " IS NULL THEN "
            + forGaps
            + (levels.size() > 1 ? " ELSE " + sql : "")
            + " END";
  }

  /** The dates of an input are levels by their text, and those of an expression by their value. */
  private SqlType levelType(String column) {
    Column.Kind kind = requireNonNull(recipe.categories().get(column));
    if (kind == Column.Kind.DATE) {
      return columns.isDerived(column) && columns.type(column).isMoment()
          ? columns.type(column)
          : SqlType.STRING;
    }
    return SqlType.ofColumn(kind, DateStyle.UNKNOWN);
  }
}
