package linreg.export;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static linreg.export.StandardSqlWriter.asDouble;
import static linreg.export.StandardSqlWriter.name;
import static linreg.export.StandardSqlWriter.number;
import static linreg.export.StandardSqlWriter.string;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import linreg.design.Design;
import linreg.design.Recipe;
import linreg.expr.Expr;
import linreg.expr.SqlType;
import linreg.expr.TypeChecker;
import linreg.table.CellReader;
import linreg.table.Column;
import linreg.table.DateStyle;
import linreg.table.NumberStyle;
import linreg.transform.Derivation;

/** A model as one standard SQL query. */
public final class SqlExport {
  /** SQLite nests a sum as deep as it is long, and allows a depth of 1,000. */
  private static final int SUMMANDS_PER_GROUP = 100;

  private final Recipe recipe;

  /** The SQL of each column as it now stands. */
  private final Map<String, String> columns = new HashMap<>();

  private final Map<String, SqlType> types = new HashMap<>();

  private SqlExport(Recipe recipe) {
    this.recipe = recipe;
    recipe.inputs().forEach(this::read);
    Derivation.behind(recipe.derivations(), recipe.design().columns()).forEach(this::derive);
  }

  /** {@code estimates} start with the intercept. */
  public static String of(Recipe recipe, double[] estimates, String table) {
    SqlExport export = new SqlExport(recipe.dense());

    boolean sparse = !recipe.design().sparse().isEmpty();
    List<String> summands = new ArrayList<>(List.of(number(estimates[0])));
    int offset = 1;
    for (Design.Term term : export.recipe.design().terms()) {
      if (!sparse || estimates[offset] != 0) {
        summands.add(
            export.term(term, Arrays.copyOfRange(estimates, offset, offset + (int) term.width())));
      }
      offset += (int) term.width();
    }
    String from = table.matches("[A-Za-z_]\\w*(\\.[A-Za-z_]\\w*)*") ? table : name(table);
    return "SELECT *,\n    " + sum(summands) + "\n  AS prediction\nFROM " + from + "\n";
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

  private void read(Recipe.Input input) {
    CellReader cells = CellReader.of(NumberStyle.POINT, recipe.missing(), recipe.defaultMissing());
    String sql = name(input.name());
    String fill = input.fill();
    if (input.kind().isNumeric()) {

      sql = input.kind() == Column.Kind.CODE ? asDouble(sql) : sql;
      for (double token : cells.missingNumbers()) {
        sql = "NULLIF(" + sql + ", " + number(token) + ")";
      }
      // The level (missing) of a column of codes is matched as NULL.
      boolean filled = fill != null && !Double.isNaN(NumberStyle.parsePlain(fill));
      sql = filled ? "COALESCE(" + sql + ", " + number(Double.parseDouble(fill)) + ")" : sql;
    } else if (input.kind() != Column.Kind.DATE) {
      sql = "TRIM(" + sql + ")";
      boolean derivedFrom =
          recipe.derivations().stream()
              .anyMatch(derivation -> derivation.expression().columns().contains(input.name()));
      if (fill != null || derivedFrom) {
        String tokens =
            cells.missingWords().stream()
                .sorted()
                .map(StandardSqlWriter::string)
                .collect(joining(", "));
        sql =
            "CASE WHEN "
                + sql
                + " NOT IN ("
                + tokens
                + ") THEN "
                + sql
                + (fill == null ? "" : " ELSE " + string(fill))
                + " END";
      }
    } else if (fill != null) {
      sql =
          "COALESCE("
              + sql
              + ", "
              + string(
                  String.valueOf(
                      requireNonNull(requireNonNull(input.dates()).parse(fill)).toLocalDate()))
              + ")";
    }
    columns.put(input.name(), sql);
    types.put(
        input.name(),
        SqlType.ofColumn(input.kind(), requireNonNullElse(input.dates(), DateStyle.UNKNOWN)));
  }

  private void derive(Derivation derivation) {
    Expr typed =
        TypeChecker.check(derivation.expression().tree(), name -> requireNonNull(types.get(name)));
    // A number column is a double in linreg, and may be an integer in the database.
    String sql =
        new StandardSqlWriter(
                name ->
                    SqlType.DOUBLE.equals(types.get(name))
                        ? asDouble(requireNonNull(columns.get(name)))
                        : requireNonNull(columns.get(name)))
            .write(typed);
    columns.put(derivation.name(), "(" + sql + ")");
    types.put(derivation.name(), typed.type().isNumeric() ? SqlType.DOUBLE : typed.type());
  }

  private String term(Design.Term term, double[] estimates) {
    List<Design.Factor> categories =
        term.factors().stream().filter(factor -> factor.levels() != null).toList();
    Stream<String> values =
        term.factors().stream()
            .filter(factor -> factor.levels() == null)
            .map(factor -> columns.get(factor.column()));
    return Stream.concat(Stream.of(choice(categories, estimates, 0, 1)), values)
        .collect(joining(" * "));
  }

  /** With no ELSE, a level that training did not see gives NULL. A negative place is a baseline. */
  private String choice(List<Design.Factor> categories, double[] estimates, int place, int stride) {
    if (categories.isEmpty()) {
      return number(place < 0 ? 0 : estimates[place]);
    }
    Design.Factor factor = categories.get(0);
    List<String> levels = requireNonNull(factor.levels());
    String column = requireNonNull(columns.get(factor.column()));
    Column.Kind kind = requireNonNull(recipe.categories().get(factor.column()));
    boolean plain = kind == Column.Kind.TEXT || kind == Column.Kind.DATE;
    StringBuilder sql = new StringBuilder(plain ? "CASE " + column : "CASE");
    for (int i = 0; i < levels.size(); i++) {
      int own = i - (factor.contrast() ? 1 : 0);
      String rest =
          choice(
              categories.subList(1, categories.size()),
              estimates,
              own < 0 || place < 0 ? -1 : place + own * stride,
              stride * factor.width());
      sql.append("\n      WHEN ")
          .append(plain ? string(levels.get(i)) : condition(column, kind, levels.get(i)))
          .append(" THEN ")
          .append(rest);
    }
    return sql.append("\n    END").toString();
  }

  private static String condition(String column, Column.Kind kind, String level) {
    if (kind == Column.Kind.FLAG) {
      return level.equals("true") ? column : "NOT " + column;
    }
    double value = NumberStyle.parsePlain(level);
    return column + (Double.isNaN(value) ? " IS NULL" : " = " + number(value));
  }
}
