package linreg.design;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One term of the formula, with all the coefficients that it has.
 *
 * @param columns their indices in [1, X]
 * @param products for each of the design's terms that it was multiplied out to, the table's columns
 *     in it
 */
@SuppressWarnings("ArrayRecordComponent")
public record FormulaTerm(String name, int[] columns, List<Set<String>> products) {
  public static List<FormulaTerm> of(Design design) {
    Map<String, List<Set<String>>> products = new LinkedHashMap<>();
    design
        .dense()
        .terms()
        .forEach(
            term ->
                products
                    .computeIfAbsent(term.formulaTerm(), name -> new ArrayList<>())
                    .add(Set.copyOf(term.columns())));
    List<String> sources = design.formulaTerms();
    Map<String, List<Integer>> columns =
        IntStream.range(1, sources.size()).boxed().collect(Collectors.groupingBy(sources::get));
    return products.entrySet().stream()
        .map(
            term ->
                new FormulaTerm(
                    term.getKey(),
                    columns.getOrDefault(term.getKey(), List.of()).stream()
                        .mapToInt(column -> column)
                        .toArray(),
                    term.getValue()))
        .toList();
  }

  /**
   * Whether the other is an interaction that contains this term, as {@code a:b} contains {@code a}.
   */
  public boolean isWithin(FormulaTerm other) {
    return other.products.get(0).size() > products.get(0).size()
        && products.stream()
            .allMatch(own -> other.products.stream().anyMatch(larger -> larger.containsAll(own)));
  }
}
