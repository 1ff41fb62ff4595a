package linreg.expr;

import java.io.Serializable;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;

/**
 * An expression as it was typed, and the places in it that name columns. It needs no Spark.
 *
 * @param divisors the parts by which it divides, unless they are constants
 */
public record Expression(String text, List<Reference> references, List<Span> divisors)
    implements Serializable {
  /** The characters from {@code start} up to {@code end} mean {@code column}. */
  public record Reference(int start, int end, String column) implements Serializable {}

  /** The characters from {@code start} up to {@code end}. */
  public record Span(int start, int end) implements Serializable {}

  /** {@code before}, one column, and {@code after}. */
  public static Expression around(String before, String column, String after) {
    String quoted = quote(column);
    return new Expression(
        before + quoted + after,
        List.of(new Reference(before.length(), before.length() + quoted.length(), column)),
        List.of());
  }

  public static String quote(String column) {
    return "`" + column.replace("`", "``") + "`";
  }

  public List<String> columns() {
    return references.stream().map(Reference::column).distinct().toList();
  }

  /**
   * The text with each column replaced by {@code sql} of it. Dividing by 0 gives NULL in the
   * result, even where SQL is strict, as in most databases and by default in Spark 4.
   */
  public String substitute(UnaryOperator<String> sql) {
    StringBuilder result = new StringBuilder();
    int next = 0;
    for (int at = 0; at < text.length(); ) {
      result.append("nullif(".repeat(count(Span::start, at)));
      if (next < references.size() && references.get(next).start() == at) {
        result.append(sql.apply(references.get(next).column()));
        at = Math.max(at + 1, references.get(next++).end());
      } else {
        result.append(text.charAt(at++));
      }
      result.append(", 0)".repeat(count(Span::end, at)));
    }
    // A comment at the end would swallow whatever the caller puts after it.
    return result.append(text.contains("--") ? "\n" : "").toString();
  }

  private int count(ToIntFunction<Span> edge, int place) {
    return (int) divisors.stream().filter(span -> edge.applyAsInt(span) == place).count();
  }
}
