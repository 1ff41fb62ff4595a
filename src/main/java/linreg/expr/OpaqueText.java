package linreg.expr;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Makes one opaque node of SQL in which the places of columns and divisors are known. */
public final class OpaqueText {
  private final String text;
  private final SortedMap<Integer, Hole> holes = new TreeMap<>();
  private final Set<List<Integer>> divisors = new LinkedHashSet<>();

  private record Hole(int end, Expr operand) {}

  public OpaqueText(String text) {
    this.text = text;
  }

  /** The characters from {@code start} up to {@code end} mean {@code operand}. */
  public void addOperand(int start, int end, Expr operand) {
    holes.put(start, new Hole(end, operand));
  }

  /** The expression divides by these characters, which then give NULL in place of 0. */
  public void addDivisor(int start, int end) {
    divisors.add(List.of(start, end));
  }

  public Expr toNode() {
    List<String> fragments = new ArrayList<>();
    List<Expr> operands = new ArrayList<>();
    StringBuilder fragment = new StringBuilder("(");
    for (int at = 0; at < text.length(); ) {
      fragment.append("nullif(".repeat(divisorsWithEdge(0, at)));
      Hole hole = holes.get(at);
      if (hole == null) {
        fragment.append(text.charAt(at++));
      } else {
        fragments.add(fragment.toString());
        fragment.setLength(0);
        operands.add(hole.operand);
        at = Math.max(at + 1, hole.end);
      }
      fragment.append(", 0)".repeat(divisorsWithEdge(1, at)));
    }
    // A comment at the end would swallow whatever follows.
    fragments.add(fragment + (text.contains("--") ? "\n)" : ")"));
    return new Expr.Opaque(fragments, operands);
  }

  private int divisorsWithEdge(int edge, int place) {
    return (int) divisors.stream().filter(span -> span.get(edge) == place).count();
  }
}
