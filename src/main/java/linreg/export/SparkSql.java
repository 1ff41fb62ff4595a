package linreg.export;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import linreg.design.Recipe;
import linreg.expr.SparkSqlWriter;
import linreg.table.CellReader;
import linreg.table.Column;
import linreg.table.DateStyle;
import linreg.table.NumberStyle;

/** Spark SQL that reads raw cells as linreg does. */
final class SparkSql {
  private SparkSql() {}

  /** An input as linreg reads it: of its type, NULL where it is missing, and then filled. */
  static String read(Recipe.Input input, Recipe recipe) {
    CellReader cells = CellReader.of(NumberStyle.POINT, recipe.missing(), recipe.defaultMissing());
    String fill = input.fill();
    if (input.kind() == Column.Kind.NUMBER || input.kind() == Column.Kind.EMPTY) {
      String value = "nanvl(try_cast(" + SparkSqlWriter.name(input.name()) + " AS DOUBLE), NULL)";
      for (double token : cells.missingNumbers()) {
        value = "nullif(" + value + ", " + SparkSqlWriter.number(token) + ")";
      }
      return fill == null
          ? value
          : "coalesce(" + value + ", " + SparkSqlWriter.number(Double.parseDouble(fill)) + ")";
    }
    String text =
        "btrim(CAST("
            + SparkSqlWriter.name(input.name())
            + " AS STRING), "
            + SparkSqlWriter.string(" \t\r\n\u00a0")
            + ")";
    Stream<String> words =
        Stream.concat(
            cells.missingWords().stream(),
            input.kind() == Column.Kind.CODE && cells.defaults()
                ? Stream.of("None")
                : Stream.empty());
    String gap =
        text + " IN (" + words.sorted().map(SparkSqlWriter::string).collect(joining(", ")) + ")";
    for (double token : cells.missingNumbers()) {
      gap += " OR try_cast(" + text + " AS DOUBLE) <=> " + SparkSqlWriter.number(token);
    }
    String value = "if(" + gap + ", NULL, " + text + ")";
    return fill == null ? value : "coalesce(" + value + ", " + SparkSqlWriter.string(fill) + ")";
  }

  /** The date in a text, by the rules of {@link DateStyle}. */
  static String date(String text, DateStyle style) {
    String day =
        "regexp_replace(regexp_replace("
            + text
            + ", "
            + SparkSqlWriter.string(DateStyle.TIME)
            + ", ''), '[-/., ]+', ' ')";
    day =
        "regexp_replace("
            + day
            + ", "
            + SparkSqlWriter.string("^(?!\\d{4})(\\w+ \\w+) (69|[7-9]\\d)$")
            + ", '$1 19$2')";
    day =
        "regexp_replace("
            + day
            + ", "
            + SparkSqlWriter.string("^(?!\\d{4})(\\w+ \\w+) (\\d\\d)$")
            + ", '$1 20$2')";
    String patterns =
        "array('yyyy M d', "
            + (style.order() == DateStyle.Order.MDY ? "'M d yyyy'" : "'d M yyyy'")
            + ", 'yyyy MMM d', 'd MMM yyyy', 'd MMMM yyyy', 'MMM d yyyy', 'MMMM d yyyy')";
    String date =
        "CAST(array_max(transform("
            + patterns
            + ", pattern -> try_to_timestamp("
            + day
            + ", pattern))) AS DATE)";
    if (!style.timed()) {
      return date;
    }
    IntFunction<String> group =
        n ->
            "regexp_extract("
                + text
                + ", "
                + SparkSqlWriter.string(DateStyle.TIME)
                + ", "
                + n
                + ")";
    IntFunction<String> part = n -> "CAST(concat('0', " + group.apply(n) + ") AS INT)";
    String hour =
        "CASE lower("
            + group.apply(5)
            + ") WHEN '' THEN "
            + part.apply(1)
            + " WHEN 'p' THEN "
            + part.apply(1)
            + " % 12 + 12 ELSE "
            + part.apply(1)
            + " % 12 END";
    String seconds =
        "CAST(concat('0', " + group.apply(3) + ", " + group.apply(4) + ") AS DECIMAL(18, 6))";
    return "CAST("
        + date
        + " AS TIMESTAMP_NTZ) + make_dt_interval(0, "
        + hour
        + ", "
        + part.apply(2)
        + ", "
        + seconds
        + ")";
  }

  /** The place of a text among levels, from 1; 0 if it is none of them or NULL. */
  static String position(String text, List<String> levels, Column.Kind kind) {
    // Spark's CSV reader turns TRUE into a boolean, which comes back as true.
    boolean flags =
        levels.stream().allMatch(level -> level.matches("(?i)true|false"))
            && levels.stream().map(level -> level.toLowerCase(Locale.ROOT)).distinct().count()
                == levels.size();
    String words =
        levels.stream()
            .map(level -> SparkSqlWriter.string(flags ? level.toLowerCase(Locale.ROOT) : level))
            .collect(joining(", "));
    String byText =
        "array_position(array(" + words + "), " + (flags ? "lower(" + text + ")" : text) + ")";
    if (!kind.isNumeric()) {
      return "coalesce(" + byText + ", 0)";
    }
    String values =
        levels.stream()
            .map(NumberStyle::parsePlain)
            .map(value -> value.isNaN() ? "double(NULL)" : SparkSqlWriter.number(value))
            .collect(joining(", "));
    return "greatest(array_position(array("
        + values
        + "), try_cast("
        + text
        + " AS DOUBLE)), "
        + byText
        + ", 0)";
  }
}
