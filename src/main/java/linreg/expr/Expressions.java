package linreg.expr;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import linreg.context.Failure;
import linreg.table.Limits;
import linreg.text.Names;
import linreg.text.Words;
import org.apache.spark.sql.catalyst.analysis.UnresolvedAttribute;
import org.apache.spark.sql.catalyst.analysis.UnresolvedFunction;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.DivModLike;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.parser.CatalystSqlParser;
import org.apache.spark.sql.catalyst.parser.ParseException;
import org.apache.spark.sql.catalyst.trees.Origin;
import scala.jdk.javaapi.CollectionConverters;

/** Parses what a user typed, with messages that point into it. */
public final class Expressions {
  private static final Set<String> CONSTANTS = Set.of("current_date", "current_timestamp");

  private Expressions() {}

  /** Every column in it must be among {@code columns}, by the usual loose match. */
  public static Expression parse(String text, List<String> columns) {
    org.apache.spark.sql.catalyst.expressions.Expression tree = syntaxTree(text);
    if (tree instanceof Alias alias) {
      throw mistake(
          Failure.USAGE,
          "an operator is missing before "
              + Words.quote(alias.name())
              + ". A name with blanks goes in backticks.",
          text,
          text.lastIndexOf(alias.name()));
    }
    SqlSafety.objection(tree)
        .ifPresent(
            objection -> {
              throw mistake(Failure.USAGE, "an expression may not use " + objection + ".", text, 0);
            });
    List<Expression.Reference> references = new ArrayList<>();
    Set<Expression.Span> divisors = new LinkedHashSet<>();
    for (org.apache.spark.sql.catalyst.expressions.Expression node : SqlSafety.nodes(tree)) {
      if (node instanceof DivModLike
          && !(node.children().last() instanceof Literal constant
              && !constant.toString().matches("0(\\.0*)?"))) {
        Origin divisor = node.children().last().origin();
        divisors.add(
            new Expression.Span(
                offset(text, divisor.startIndex().get(), 0),
                offset(text, divisor.stopIndex().get(), 1)));
      }
      if (node instanceof UnresolvedAttribute attribute) {
        String name = String.join(".", CollectionConverters.asJava(attribute.nameParts()));
        int start = offset(text, attribute.origin().startIndex().get(), 0);
        int column = Names.find(name, columns);
        if (column >= 0) {
          references.add(
              new Expression.Reference(
                  start,
                  offset(text, attribute.origin().stopIndex().get(), 1),
                  columns.get(column)));
        } else if (!CONSTANTS.contains(name.toLowerCase(Locale.ROOT))) {
          throw mistake(
              Failure.DATA,
              "there is no column " + Words.quote(name) + "." + hint(name, text, columns),
              text,
              start);
        }
      }
    }
    return new Expression(
        text,
        references.stream()
            .distinct()
            .sorted(Comparator.comparingInt(Expression.Reference::start))
            .toList(),
        List.copyOf(divisors));
  }

  private static String hint(String name, String text, List<String> columns) {
    Optional<String> unquoted =
        columns.stream()
            .filter(column -> column.startsWith(name) && text.contains(column))
            .findFirst();
    return unquoted
        .map(column -> " Write " + Expression.quote(column) + ", with the backticks.")
        .orElseGet(
            () -> {
              String nearest = Names.suggestion(name, columns);
              return nearest.isEmpty() ? " Text goes in 'single quotes'." : nearest;
            });
  }

  static org.apache.spark.sql.catalyst.expressions.Expression syntaxTree(String text) {
    checkNesting(text);
    try {
      return new CatalystSqlParser().parseExpression(text);
    } catch (Exception e) {
      // Scala throws it without declaring it, so Java cannot catch it by its class.
      int place =
          e instanceof ParseException syntax && syntax.start().startPosition().isDefined()
              ? (Integer) syntax.start().startPosition().get()
              : 0;
      String what =
          place >= text.stripTrailing().length()
              ? "the expression ends too early."
              : "the expression cannot be read from here. Odd names go in backticks.";
      throw mistake(Failure.USAGE, what, text, place);
    } catch (StackOverflowError e) {
      throw Failure.usage("the expression is too long. Derive it in several steps.");
    }
  }

  private static void checkNesting(String text) {
    int depth = 0;
    for (int i = 0; i < text.length(); i++) {
      depth += text.charAt(i) == '(' ? 1 : text.charAt(i) == ')' ? -1 : 0;
      if (depth > Limits.NESTING) {
        throw mistake(
            Failure.USAGE,
            "parentheses nest deeper than the limit of " + Limits.NESTING + ".",
            text,
            i);
      }
    }
  }

  /** The names of the functions that are called, as they were typed. */
  static List<String> functions(String text) {
    return SqlSafety.nodes(syntaxTree(text)).stream()
        .filter(UnresolvedFunction.class::isInstance)
        .map(node -> ((UnresolvedFunction) node).nameParts().last())
        .toList();
  }

  /** The parser counts code points. */
  private static int offset(String text, Object codePoints, int more) {
    return text.offsetByCodePoints(0, (Integer) codePoints + more);
  }

  static Failure mistake(int status, String what, String text, int place) {
    String message = what + "\n" + Words.pointAt(text, place);
    return status == Failure.USAGE ? Failure.usage(message) : Failure.data(message);
  }
}
