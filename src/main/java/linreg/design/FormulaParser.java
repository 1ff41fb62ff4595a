package linreg.design;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import linreg.context.Failure;
import linreg.table.Limits;
import linreg.text.Names;
import linreg.text.Words;

/**
 * Reads R's formula language, by precedence: {@code + -}, then {@code * /}, {@code :} and {@code
 * ^}.
 */
final class FormulaParser {
  private static final List<String> LEVELS = List.of("+-", "*/", ":");
  private static final List<String> FUNCTIONS =
      List.of("log", "log2", "log10", "log1p", "sqrt", "exp", "abs", "poly", "factor", "I");
  private static final Pattern NAME =
      Pattern.compile("`((?:[^`]++|``)++)`|[\\p{L}\\p{M}\\p{N}_.]+");
  private static final Pattern POLY =
      Pattern.compile(
          "(?s)(.*?\\S)\\s*,\\s*(?:degree\\s*=\\s*)?(\\d{1,2})\\s*(?:,\\s*raw\\s*=\\s*T(?:RUE)?\\s*)?");
  private static final int HIGHEST_DEGREE = 20;
  private static final int LONGEST = 100_000;

  private final String text;
  private int at;
  private int depth;

  FormulaParser(String text) {
    this.text = text;
  }

  Formula formula() {
    if (text.length() > LONGEST) {
      throw Failure.usage(
          "the formula is longer than the limit of " + Words.count(LONGEST, "character") + ".");
    }
    if (peek() == '~') {
      throw mistake("the label is missing before ~");
    }
    int start = at;
    if (!(atom() instanceof Formula.Variable response)
        || response.categorical()
        || response.degree() > 1) {
      at = start;
      throw mistake("the left side must be one column, or a function of columns");
    }
    if (peek() != '~') {
      throw mistake("~ is expected here. Odd names go in backticks, and arithmetic in I(…)");
    }
    at++;
    Formula.Node terms = operation(0);
    if (peek() != 0 || at < text.length()) {
      throw mistake(
          peek() == ')'
              ? "this parenthesis closes nothing"
              : "an operator is expected here. Odd names go in backticks");
    }
    return new Formula(text, response, terms);
  }

  private Formula.Node operation(int level) {
    if (level == LEVELS.size()) {
      return power();
    }
    boolean leadingMinus = level == 0 && peek() == '-';
    List<Formula.Node> operands =
        new ArrayList<>(List.of(leadingMinus ? new Formula.Constant(true) : operation(level + 1)));
    StringBuilder operators = new StringBuilder();
    while (LEVELS.get(level).indexOf(peek()) >= 0) {
      char operator = text.charAt(at++);
      if (operator == '+' && peek() == '-') {
        operator = text.charAt(at++);
      }
      operators.append(operator);
      operands.add(operation(level + 1));
    }
    return operators.isEmpty()
        ? operands.get(0)
        : new Formula.Operation(operands, operators.toString());
  }

  private Formula.Node power() {
    Formula.Node base = atom();
    if (peek() != '^') {
      return base;
    }
    if (base instanceof Formula.Variable) {
      throw mistake("in a formula, ^ crosses terms. For a power write I(x^2) or poly(x, 2)");
    }
    at++;
    int times = peek() - '0';
    if (times < 1 || times > 9 || depth > 1) {
      throw mistake(depth > 1 ? "^ cannot be nested this deep" : "^ takes a digit from 1 to 9");
    }
    at++;
    return new Formula.Operation(Collections.nCopies(times, base), "*".repeat(times - 1));
  }

  private Formula.Node atom() {
    if (peek() == '(') {
      int open = at++;
      if (++depth > Limits.NESTING) {
        throw mistake("parentheses nest deeper than the limit of " + Limits.NESTING);
      }
      Formula.Node inner = operation(0);
      if (peek() != ')') {
        at = at < text.length() ? at : open;
        throw mistake(
            at == open ? "this parenthesis is never closed" : "an operator or ) is expected here");
      }
      at++;
      depth--;
      return inner;
    }
    int start = at;
    Matcher name = NAME.matcher(text).region(at, text.length());
    if (!name.lookingAt()) {
      throw mistake(peek() == '`' ? "this backtick is never closed" : "a column is expected here");
    }
    at = name.end();
    if (name.group(1) == null && peek() == '(') {
      return call(name.group(), start);
    }
    return switch (name.group()) {
      case "." -> new Formula.Dot();
      case "0", "1" -> new Formula.Constant(name.group().equals("1"));
      default -> new Formula.Variable(unquoted(name), null, false, 1, start);
    };
  }

  private static String unquoted(Matcher name) {
    return name.group(1) == null ? name.group() : name.group(1).replace("``", "`");
  }

  private Formula.Variable call(String written, int start) {
    String function = written.equals("as.factor") ? "factor" : written;
    if (!FUNCTIONS.contains(function)) {
      at = start;
      throw mistake(
          "a formula has no function "
              + Words.quote(function)
              + "."
              + Names.suggestion(function, FUNCTIONS)
              + " Any SQL function works within I(…)");
    }
    int open = at;
    String argument = argument();
    int degree = 1;
    if (function.equals("poly")) {
      Matcher parts = POLY.matcher(argument);
      degree = parts.matches() ? Integer.parseInt(parts.group(2)) : 0;
      if (degree < 1 || degree > HIGHEST_DEGREE) {
        at = start;
        throw mistake(
            "poly takes a column and a degree from 1 to " + HIGHEST_DEGREE + ", as in poly(x, 2)");
      }
      argument = parts.group(1);
    } else if (function.equals("log") && Powers.hasTopLevelComma(argument)) {
      at = start;
      throw mistake("log takes one argument; for another base use log2 or log10");
    }
    if (Set.of("poly", "factor", "I").contains(function)) {
      Matcher name = NAME.matcher(argument);
      boolean bare = name.matches();
      return new Formula.Variable(
          bare ? unquoted(name) : argument,
          bare ? null : Powers.asSql(argument),
          function.equals("factor"),
          degree,
          open + 1);
    }
    // One-argument log is natural in R and Spark, but not in other SQL.
    return new Formula.Variable(
        function + "(" + argument + ")",
        (function.equals("log") ? "ln" : function) + "(" + Powers.asSql(argument) + ")",
        false,
        1,
        start);
  }

  /** The text up to the matching parenthesis. */
  private String argument() {
    int open = at;
    int close = Powers.closing(text, open);
    if (close < 0) {
      throw mistake("this parenthesis is never closed");
    }
    String argument = text.substring(open + 1, close).strip();
    if (argument.isEmpty()) {
      throw mistake("the argument is missing");
    }
    at = close + 1;
    return argument;
  }

  /** The next character that is not blank, or 0 at the end. */
  private char peek() {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    return at < text.length() ? text.charAt(at) : 0;
  }

  private Failure mistake(String what) {
    return Failure.usage("--formula: " + what + ".\n" + Words.pointAt(text, at));
  }
}
