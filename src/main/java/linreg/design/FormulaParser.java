package linreg.design;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import linreg.context.Failure;
import linreg.expr.Expressions;
import linreg.expr.Token;
import linreg.table.Limits;
import linreg.text.Names;
import linreg.text.Words;

/**
 * Reads R's formula language, by precedence: {@code + -}, then {@code * /}, {@code :} and {@code
 * ^}.
 */
final class FormulaParser {
  private static final List<Set<String>> LEVELS =
      List.of(Set.of("+", "-"), Set.of("*", "/"), Set.of(":"));
  private static final List<String> FUNCTIONS =
      List.of("log", "log2", "log10", "log1p", "sqrt", "exp", "abs", "poly", "factor", "I");

  /** What follows the first argument of {@code poly}. */
  private static final Pattern DEGREE =
      Pattern.compile("(?:degree\\s*=\\s*)?(\\d{1,2})\\s*(?:,\\s*raw\\s*=\\s*T(?:RUE)?)?");

  private static final int HIGHEST_DEGREE = 20;
  private static final int LONGEST = 100_000;

  private final String text;
  private final String option;
  private final List<Token> tokens;
  private int at;
  private int depth;

  FormulaParser(String text, String option) {
    this.option = option;
    if (text.length() > LONGEST) {
      throw Failure.usage(
          "the formula is longer than the limit of " + Words.count(LONGEST, "character") + ".");
    }
    this.text = text;
    tokens = Token.scan(text);
  }

  Formula formula() {
    if (peek().is("~")) {
      throw mistake(at, "the label is missing before ~");
    }
    if (!(atom() instanceof Formula.Variable response)
        || response.categorical()
        || response.degree() > 1) {
      throw mistake(0, "the left side must be one column, or a function of columns");
    }
    if (!peek().is("~")) {
      throw mistake(at, "~ is expected here. Odd names go in backticks, and arithmetic in I(…)");
    }
    at++;
    Formula.Node terms = operation(0);
    List<List<Formula.Variable>> effects = new ArrayList<>();
    if (peek().is("|") && !startsInstruments()) {
      do {
        at++;
        effect().ifPresent(effects::add);
      } while (peek().is("+"));
    }
    Formula.Instrumenting instrumenting = null;
    if (peek().is("|")) {
      at++;
      instrumenting = instrumenting();
    }
    requireEnd();
    return new Formula(text, response, terms, effects, instrumenting);
  }

  Formula.Instrumenting instrumenting() {
    int start = at;
    Formula.Node endogenous = operation(0);
    if (!peek().is("~")) {
      throw mistake(at, "~ is expected here, as in educ ~ motheduc + fatheduc");
    }
    at++;
    Formula.Node instruments = operation(0);
    requireEnd();
    if (Formula.hasDot(endogenous) || Formula.hasDot(instruments)) {
      throw mistake(
          start, "name the endogenous terms and their instruments one by one, without a dot");
    }
    return new Formula.Instrumenting(text, endogenous, instruments);
  }

  private void requireEnd() {
    if (peek().kind() != Token.Kind.END) {
      throw mistake(
          at,
          peek().is(")")
              ? "this parenthesis closes nothing"
              : "an operator is expected here. Odd names go in backticks");
    }
  }

  /** Whether the part after this bar has a tilde. */
  private boolean startsInstruments() {
    for (int place = at + 1, inner = 0;
        place < tokens.size() && !(inner == 0 && tokens.get(place).is("|"));
        place++) {
      inner += tokens.get(place).nesting();
      if (inner == 0 && tokens.get(place).is("~")) {
        return true;
      }
    }
    return false;
  }

  /** A column, or several joined by ^. Empty for the 0 that stands for no effects. */
  private Optional<List<Formula.Variable>> effect() {
    List<Formula.Variable> parts = new ArrayList<>();
    while (true) {
      int start = at;
      Formula.Node part = atom();
      if (parts.isEmpty() && part.equals(new Formula.Constant(false))) {
        return Optional.empty();
      }
      if (!(part instanceof Formula.Variable variable) || variable.degree() > 1) {
        throw mistake(start, "an absorbed effect is a column, or columns joined by ^");
      }
      parts.add(variable);
      if (!peek().is("^") && !peek().is(":")) {
        return Optional.of(parts);
      }
      at++;
    }
  }

  private Formula.Node operation(int level) {
    if (level == LEVELS.size()) {
      return power();
    }
    boolean leadingMinus = level == 0 && peek().is("-");
    List<Formula.Node> operands =
        new ArrayList<>(List.of(leadingMinus ? new Formula.Constant(true) : operation(level + 1)));
    StringBuilder operators = new StringBuilder();
    while (LEVELS.get(level).contains(peek().text())) {
      Token operator = tokens.get(at++);
      if (operator.is("+") && peek().is("-")) {
        operator = tokens.get(at++);
      }
      operators.append(operator.text());
      operands.add(operation(level + 1));
    }
    return operators.isEmpty()
        ? operands.get(0)
        : new Formula.Operation(operands, operators.toString());
  }

  private Formula.Node power() {
    Formula.Node base = atom();
    if (!peek().is("^")) {
      return base;
    }
    if (base instanceof Formula.Variable) {
      throw mistake(at, "in a formula, ^ crosses terms. For a power write I(x^2) or poly(x, 2)");
    }
    at++;
    if (!peek().text().matches("[1-9]") || depth > 1) {
      throw mistake(at, depth > 1 ? "^ cannot be nested this deep" : "^ takes a digit from 1 to 9");
    }
    int times = Integer.parseInt(tokens.get(at++).text());
    return new Formula.Operation(Collections.nCopies(times, base), "*".repeat(times - 1));
  }

  private Formula.Node atom() {
    Token token = peek();
    if (token.is("(")) {
      return parenthesised();
    }
    if (!isName(token)) {
      throw mistake(
          at, token.is("`") ? "this backtick is never closed" : "a column is expected here");
    }
    at++;
    if (token.kind() != Token.Kind.QUOTED_NAME && peek().is("(")) {
      return call(at - 1);
    }
    return switch (token.text()) {
      case "." -> new Formula.Dot();
      case "0", "1" -> new Formula.Constant(token.is("1"));
      default -> new Formula.Variable(token.name(), token.name(), null, false, 1, token.start());
    };
  }

  /** Among terms a number is a column's name, such as a year. */
  private static boolean isName(Token token) {
    return token.kind() == Token.Kind.NAME
        || token.kind() == Token.Kind.QUOTED_NAME
        || token.kind() == Token.Kind.NUMBER;
  }

  private Formula.Node parenthesised() {
    int open = at++;
    if (++depth > Limits.NESTING) {
      throw mistake(at, "parentheses nest deeper than the limit of " + Limits.NESTING);
    }
    Formula.Node inner = operation(0);
    if (peek().kind() == Token.Kind.END) {
      throw mistake(open, "this parenthesis is never closed");
    }
    if (!peek().is(")")) {
      throw mistake(at, "an operator or ) is expected here");
    }
    at++;
    depth--;
    return inner;
  }

  private Formula.Variable call(int start) {
    String written = tokens.get(start).text();
    String function = written.equals("as.factor") ? "factor" : written;
    if (!FUNCTIONS.contains(function)) {
      throw mistake(
          start,
          "a formula has no function "
              + Words.quote(function)
              + "."
              + Names.suggestion(function, FUNCTIONS)
              + " Any SQL function works within I(…)");
    }
    int first = start + 2;
    int close = Token.closing(tokens, start + 1);
    if (close < 0 || close == first) {
      throw mistake(
          start + 1, close < 0 ? "this parenthesis is never closed" : "the argument is missing");
    }
    at = close + 1;
    int comma = firstComma(first, close);
    String label = written + "(" + source(first, close) + ")";
    return switch (function) {
      case "poly" -> of(label, first, comma, false, degree(start, comma, close));
      case "factor", "I" -> of(label, first, close, function.equals("factor"), 1);
      default -> {
        if (function.equals("log") && comma < close) {
          throw mistake(start, "log takes one argument; for another base use log2 or log10");
        }
        yield new Formula.Variable(label, label, label, false, 1, tokens.get(start).start());
      }
    };
  }

  private int degree(int start, int comma, int close) {
    Matcher degree =
        DEGREE.matcher(comma > start + 2 && comma + 1 < close ? source(comma + 1, close) : "");
    int value = degree.matches() ? Integer.parseInt(degree.group(1)) : 0;
    if (value < 1 || value > HIGHEST_DEGREE) {
      throw mistake(
          start,
          "poly takes a column and a degree from 1 to " + HIGHEST_DEGREE + ", as in poly(x, 2)");
    }
    return value;
  }

  /** The variable whose argument is the tokens from {@code from} up to {@code to}. */
  private Formula.Variable of(String label, int from, int to, boolean categorical, int degree) {
    Token first = tokens.get(from);
    boolean isColumn = to == from + 1 && isName(first);
    return new Formula.Variable(
        label,
        isColumn ? first.name() : source(from, to),
        isColumn ? null : source(from, to),
        categorical,
        degree,
        first.start());
  }

  /** The first that is within no further parentheses; {@code close} if there is none. */
  private int firstComma(int from, int close) {
    int place = from;
    for (int inner = 0; place < close && !(inner == 0 && tokens.get(place).is(",")); place++) {
      inner += tokens.get(place).nesting();
    }
    return place;
  }

  private String source(int from, int to) {
    return text.substring(tokens.get(from).start(), tokens.get(to - 1).end());
  }

  private Token peek() {
    return tokens.get(at);
  }

  private Failure mistake(int token, String what) {
    return Expressions.mistake(option + ": " + what + ".", text, tokens.get(token).start());
  }
}
