package linreg.report;

import static java.util.stream.Collectors.joining;

import java.util.List;
import linreg.text.Words;

/**
 * Keeps text from being read as LaTeX, and spells linreg's own signs so that any engine sets them.
 */
final class Latex {
  private Latex() {}

  static String escape(String text) {
    boolean isFigure = text.matches("\\(?-?\\d[-+\\d.,e* …)]*");
    return Words.printable(text)
        .codePoints()
        .mapToObj(c -> isFigure && c == '-' ? "$-$" : sign(c))
        .collect(joining())
        .replace("--", "-{}-");
  }

  private static String sign(int c) {
    return switch (c) {
      case '&', '%', '$', '#', '_', '{', '}' -> "\\" + Character.toString(c);
      // After the end of a row, a bracket or a star would be its option.
      case '[', ']', '*', '`' -> "{" + Character.toString(c) + "}";
      case '\\' -> "\\textbackslash{}";
      case '~' -> "\\textasciitilde{}";
      case '^' -> "\\textasciicircum{}";
      case '<', '>', '|' -> "$" + Character.toString(c) + "$";
      case '²' -> "$^2$";
      case '…' -> "\\ldots{}";
      case '·' -> "$\\cdot$";
      case 'α' -> "$\\alpha$";
      case 'λ' -> "$\\lambda$";
      default -> Character.toString(c);
    };
  }

  static String table(List<Grid> grids, List<String> notes) {
    return "% Needs \\usepackage{booktabs}.\n"
        + grids.stream().map(Grid::latex).collect(joining("\n"))
        + notes.stream()
            .map(note -> "\n{\\footnotesize " + escape(note) + "}\n")
            .collect(joining());
  }
}
