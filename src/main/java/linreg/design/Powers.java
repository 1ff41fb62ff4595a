package linreg.design;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewrites R's {@code a^b}, which in SQL is an exclusive or, as {@code power(a, b)}. */
final class Powers {
  private static final Pattern TOKEN =
      Pattern.compile(
          "`[^`]*+`|'(?:[^'\\\\]++|\\\\.)*+'|\"(?:[^\"\\\\]++|\\\\.)*+\"|\\d[\\d.]*+[eE][-+]?\\d++|[\\p{L}\\p{M}\\p{N}_.]++|\\s++|.",
          Pattern.DOTALL);
  private static final int MOST = 100;

  private Powers() {}

  static String asSql(String expression) {
    List<String> tokens =
        new ArrayList<>(TOKEN.matcher(expression).results().map(MatchResult::group).toList());
    // From the right, as 2^3^2 is 2^(3^2).
    for (int done = 0, caret = tokens.lastIndexOf("^");
        caret > 0 && done < MOST;
        done++, caret = tokens.lastIndexOf("^")) {
      int from = operandStart(tokens, caret);
      int to = operandEnd(tokens, caret);
      if (from < 0 || to < 0) {
        break;
      }
      String power =
          "power("
              + String.join("", tokens.subList(from, caret)).strip()
              + ", "
              + String.join("", tokens.subList(caret + 1, to + 1)).strip()
              + ")";
      tokens.subList(from, to + 1).clear();
      tokens.add(from, power);
    }
    return String.join("", tokens);
  }

  private static int operandStart(List<String> tokens, int caret) {
    int at = caret - 1;
    while (at > 0 && tokens.get(at).isBlank()) {
      at--;
    }
    if (!tokens.get(at).equals(")")) {
      return at;
    }
    at = matching(tokens, at, -1);
    return at > 0 && Character.isLetter(tokens.get(at - 1).charAt(0)) ? at - 1 : at;
  }

  private static int operandEnd(List<String> tokens, int caret) {
    int at = caret + 1;
    while (at < tokens.size() && (tokens.get(at).isBlank() || tokens.get(at).equals("-"))) {
      at++;
    }
    if (at == tokens.size()) {
      return -1;
    }
    if (!tokens.get(at).equals("(") && at + 1 < tokens.size() && tokens.get(at + 1).equals("(")) {
      at++;
    }
    return tokens.get(at).equals("(") ? matching(tokens, at, 1) : at;
  }

  private static int matching(List<String> tokens, int from, int step) {
    int depth = 0;
    for (int at = from; at >= 0 && at < tokens.size(); at += step) {
      depth += nesting(tokens.get(at));
      if (depth == 0) {
        return at;
      }
    }
    return -1;
  }

  private static int nesting(String token) {
    return token.equals("(") ? 1 : token.equals(")") ? -1 : 0;
  }

  /** Where the parenthesis at {@code open} closes, quotes considered; -1 if it never does. */
  static int closing(String text, int open) {
    Matcher token = TOKEN.matcher(text).region(open, text.length());
    for (int depth = 0; token.find(); ) {
      depth += nesting(token.group());
      if (depth == 0) {
        return token.start();
      }
    }
    return -1;
  }

  static boolean hasTopLevelComma(String text) {
    Matcher token = TOKEN.matcher(text);
    for (int depth = 0; token.find(); ) {
      depth += nesting(token.group());
      if (depth == 0 && token.group().equals(",")) {
        return true;
      }
    }
    return false;
  }
}
