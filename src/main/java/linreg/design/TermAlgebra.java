package linreg.design;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import linreg.context.Failure;
import linreg.text.Words;

/** Multiplies a formula out into terms, and codes their factors, as R's {@code terms} does. */
final class TermAlgebra {
  private static final int MOST_TERMS = 100_000;

  /** A variable with its columns known: one, or the powers of a polynomial. */
  record Atom(List<String> columns, boolean categorical) {}

  private final Function<Formula.Variable, Atom> resolver;
  private final List<Atom> dot;

  /** In the order of first appearance, which is their order within an interaction. */
  private final Map<Atom, Integer> numbers = new LinkedHashMap<>();

  private final List<Set<Integer>> terms;
  private boolean intercept = true;

  TermAlgebra(Formula.Node root, Function<Formula.Variable, Atom> resolver, List<Atom> dot) {
    this.resolver = resolver;
    this.dot = dot;
    terms = expand(root, true).stream().sorted(Comparator.comparingInt(Set::size)).toList();
  }

  boolean hasIntercept() {
    return intercept;
  }

  /** The variables that remain in some term. */
  List<Atom> atoms() {
    List<Atom> all = List.copyOf(numbers.keySet());
    return terms.stream().flatMap(Set::stream).distinct().map(all::get).toList();
  }

  private Set<Set<Integer>> expand(Formula.Node node, boolean added) {
    Set<Set<Integer>> result = new LinkedHashSet<>();
    if (node instanceof Formula.Constant constant) {
      intercept = constant.one() == added;
    } else if (node instanceof Formula.Operation operation) {
      result = expand(operation.operands().get(0), added);
      for (int i = 1; i < operation.operands().size(); i++) {
        char operator = operation.operators().charAt(i - 1);
        result =
            combine(
                result, operator, expand(operation.operands().get(i), added != (operator == '-')));
      }
    } else {
      for (Atom atom :
          node instanceof Formula.Variable variable ? List.of(resolver.apply(variable)) : dot) {
        result.add(Set.of(numbers.computeIfAbsent(atom, key -> numbers.size())));
      }
    }
    return result;
  }

  private static Set<Set<Integer>> combine(
      Set<Set<Integer>> left, char operator, Set<Set<Integer>> right) {
    if (operator == '+' || operator == '-') {
      if (operator == '+') {
        left.addAll(right);
      } else {
        left.removeAll(right);
      }
      return left;
    }
    if ((long) left.size() * right.size() > MOST_TERMS) {
      throw Failure.usage(
          "the formula multiplies out to more than the limit of "
              + Words.count(MOST_TERMS, "term")
              + ".");
    }
    Set<Set<Integer>> result = new LinkedHashSet<>(operator == ':' ? Set.of() : left);
    if (operator == '*') {
      result.addAll(right);
    }
    // a/b is b within all of a.
    for (Set<Integer> first :
        operator == '/'
            ? Set.of(left.stream().flatMap(Set::stream).collect(Collectors.toSet()))
            : left) {
      for (Set<Integer> second : right) {
        Set<Integer> product = new TreeSet<>(first);
        product.addAll(second);
        result.add(product);
      }
    }
    return result;
  }

  /**
   * A category loses its baseline in a term if the rest of that term is within an earlier one, or
   * is nothing. Without an intercept, the first that would lose it keeps it.
   */
  Design design(boolean withIntercept, Map<String, List<String>> levels) {
    List<Atom> all = List.copyOf(numbers.keySet());
    boolean needsFullFactor = !withIntercept;
    List<Design.Term> coded = new ArrayList<>();
    for (int t = 0; t < terms.size(); t++) {
      List<List<Design.Factor>> products = List.of(List.of());
      for (int number : terms.get(t)) {
        Atom atom = all.get(number);
        List<Design.Factor> choices = atom.columns().stream().map(Design.Factor::number).toList();
        if (atom.categorical()) {
          Set<Integer> rest = new HashSet<>(terms.get(t));
          rest.remove(number);
          boolean contrast =
              !needsFullFactor
                  && (rest.isEmpty()
                      || terms.subList(0, t).stream()
                          .anyMatch(earlier -> earlier.containsAll(rest)));
          needsFullFactor = false;
          choices =
              List.of(
                  new Design.Factor(
                      atom.columns().get(0), levels.get(atom.columns().get(0)), contrast));
        }
        products = extend(products, choices);
      }
      products.forEach(factors -> coded.add(new Design.Term(factors)));
    }
    return new Design(withIntercept, coded.stream().distinct().toList(), List.of());
  }

  private static List<List<Design.Factor>> extend(
      List<List<Design.Factor>> products, List<Design.Factor> choices) {
    return choices.stream()
        .flatMap(
            choice ->
                products.stream()
                    .map(factors -> Stream.concat(factors.stream(), Stream.of(choice)).toList()))
        .toList();
  }
}
