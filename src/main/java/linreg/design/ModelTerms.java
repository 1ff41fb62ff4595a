package linreg.design;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import linreg.context.Failure;
import linreg.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * The terms of a request, multiplied out: the exogenous ones, and perhaps endogenous ones with
 * their instruments.
 */
final class ModelTerms {
  /** A design, and its instruments if it has any. */
  record Learnt(Design design, @Nullable Instruments instruments) {}

  private final TermAlgebra structural;
  private final @Nullable TermAlgebra instrumental;
  private final Set<Set<TermKind>> endogenous = new HashSet<>();
  private final boolean intercept;

  /**
   * Whether a constant is among the columns or the effects, so that a category needs no dummy for
   * its baseline.
   */
  private final boolean spansConstant;

  ModelTerms(Formula.Node terms, TermRequest request, Function<Formula.Node, TermAlgebra> algebra) {
    Formula.Instrumenting instrumenting = request.instrumenting();
    if (instrumenting == null) {
      structural = algebra.apply(terms);
      instrumental = null;
    } else {
      structural =
          algebra.apply(new Formula.Operation(List.of(terms, instrumenting.endogenous()), "+"));
      instrumental =
          algebra.apply(
              new Formula.Operation(
                  List.of(terms, instrumenting.endogenous(), instrumenting.instruments()), "-+"));
      algebra
          .apply(instrumenting.endogenous())
          .products(true)
          .forEach(product -> endogenous.add(Set.copyOf(product.parts())));
    }
    intercept = request.intercept() && algebra.apply(terms).hasIntercept() && !request.absorbs();
    spansConstant = intercept || request.absorbs();
  }

  List<TermKind> variables() {
    return Stream.concat(
            structural.variables().stream(),
            instrumental == null ? Stream.empty() : instrumental.variables().stream())
        .distinct()
        .toList();
  }

  /** Whether adding a constant to the variable's columns leaves the fitted values as they are. */
  boolean mayShift(TermKind kind) {
    return Stream.of(structural, instrumental)
        .filter(Objects::nonNull)
        .filter(algebra -> algebra.variables().contains(kind))
        .allMatch(algebra -> algebra.hasAllMargins(kind, spansConstant));
  }

  Learnt learn(TrainingColumns training) {
    // x + poly(x, 2) has x once.
    Map<List<Design.Factor>, Design.Term> terms = new LinkedHashMap<>();
    Consumer<ProductTerm> add =
        product ->
            product
                .expand(training::factorsOf)
                .forEach(term -> terms.putIfAbsent(term.factors(), term));
    List<ProductTerm> products = structural.products(spansConstant);
    products.stream().filter(product -> !isEndogenous(product)).forEach(add);
    int exogenous = terms.size();
    products.stream().filter(this::isEndogenous).forEach(add);
    Design design =
        new Design(intercept, List.copyOf(terms.values()), List.of(), training.offsets());
    if (instrumental == null) {
      return new Learnt(design, null);
    }
    Set<Set<TermKind>> included =
        products.stream().map(product -> Set.copyOf(product.parts())).collect(Collectors.toSet());
    for (ProductTerm product : instrumental.products(spansConstant)) {
      if (isEndogenous(product)) {
        throw Failure.usage(
            Words.quote(product.label()) + " is endogenous, so it cannot be an instrument too.");
      }
      if (!included.contains(Set.copyOf(product.parts()))) {
        add.accept(product);
      }
    }
    int modelTerms = design.terms().size();
    return new Learnt(
        design,
        new Instruments(modelTerms - exogenous, terms.values().stream().skip(modelTerms).toList()));
  }

  private boolean isEndogenous(ProductTerm product) {
    return endogenous.contains(Set.copyOf(product.parts()));
  }
}
