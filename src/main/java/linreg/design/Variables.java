package linreg.design;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import linreg.context.Failure;
import linreg.expr.Builtin;
import linreg.expr.Expr;
import linreg.expr.Expression;
import linreg.expr.Expressions;
import linreg.expr.Language;
import linreg.table.Column;
import linreg.table.ColumnNames;
import linreg.table.Table;
import linreg.text.Names;
import linreg.text.Words;
import linreg.transform.Derivation;
import org.jspecify.annotations.Nullable;

/** Resolves the names of a training request against a table, before any row is read. */
final class Variables {
  private final Table table;
  private final TermRequest request;
  private final Expressions expressions;
  private final List<String> names;
  private final Map<Formula.Variable, List<String>> columnsOf = new LinkedHashMap<>();

  final List<Derivation> derivations;
  final Formula.Node terms;
  final String label;
  final @Nullable String weight;
  final @Nullable String fold;
  final @Nullable String cluster;
  final List<String> groups;

  /** What {@code .} may stand for, before columns are left out for their contents. */
  final List<String> candidates;

  Variables(Table table, TermRequest request, Expressions expressions) {
    this.expressions = expressions;
    this.table = table;
    this.request = request;
    names = new ArrayList<>(table.names().all());
    derivations = new ArrayList<>(Derivation.parseAll(request.derivations(), names, expressions));
    List<String> visible = List.copyOf(names);
    ColumnNames lookup =
        new ColumnNames(
            table.name(),
            visible.stream().map(name -> Column.declared(name, Column.Kind.EMPTY)).toList());
    Formula formula = request.formula();
    List<String> features = lookup.split(request.features());
    List<String> excluded = lookup.split(request.exclude());
    String plainLabel = formula == null ? labelName(table, request) : null;
    lookup.requireAll(
        Stream.of(
                Stream.of(plainLabel, request.weight(), request.folds(), request.cluster()),
                features.stream(),
                excluded.stream())
            .flatMap(s -> s)
            .filter(Objects::nonNull)
            .toList());
    UnaryOperator<String> exact = name -> visible.get(lookup.require(name));
    weight = request.weight() == null ? null : exact.apply(request.weight());
    fold = request.folds() == null ? null : exact.apply(request.folds());
    cluster = request.cluster() == null ? null : exact.apply(request.cluster());
    groups = Stream.of(fold, cluster).filter(Objects::nonNull).toList();
    Set<String> taken = new HashSet<>(excluded.stream().map(exact).toList());

    Formula.Variable response =
        formula == null ? Formula.Variable.column(requireNonNull(plainLabel)) : formula.response();
    int userDerivations = derivations.size();
    label = resolve(response, visible).get(0);
    List<Formula.Node> listed =
        features.stream()
            .map(exact)
            .filter(name -> !taken.contains(name))
            .<Formula.Node>map(Formula.Variable::column)
            .toList();
    if (!features.isEmpty() && listed.isEmpty()) {
      throw Failure.usage("--exclude leaves none of --features.");
    }
    terms =
        formula != null
            ? formula.terms()
            : listed.isEmpty()
                ? new Formula.Dot()
                : new Formula.Operation(listed, "+".repeat(listed.size() - 1));
    taken.addAll(
        Derivation.sources(
            derivations.subList(userDerivations, derivations.size()), List.of(label)));
    taken.addAll(groups);
    taken.add(weight);
    Formula whole = new Formula("", response, terms);
    whole.variables().forEach(variable -> columnsOf.put(variable, resolve(variable, visible)));
    candidates =
        whole.hasDot()
            ? visible.stream().filter(name -> !taken.contains(name)).toList()
            : List.of();
  }

  static String labelName(Table table, TermRequest request) {
    if (request.label() != null) {
      return request.label();
    }
    if (table.width() > 1
        && table.column(0).name().equals("label")
        && table.column(1).name().matches("x[01]")) {
      return "label";
    }
    throw Failure.usage(
        "name the column to predict with --label, or give a --formula.\n"
            + table.name()
            + " has: "
            + Words.some(table.names().all(), 20)
            + ".");
  }

  /** The columns of a variable, derived here if it is a function or a polynomial. */
  private List<String> resolve(Formula.Variable variable, List<String> visible) {
    String sql = variable.expression();
    String base;
    if (sql != null) {
      base =
          derive(
              variable.name().replace("`", ""), expressions.parse(sql, Language.FORMULA, visible));
    } else {
      int index = Names.find(variable.name(), visible);
      if (index < 0) {
        throw Failure.data(
            table.name()
                + " has no column "
                + Words.quote(variable.name())
                + "."
                + Names.suggestion(variable.name(), visible)
                + "\n"
                + Words.pointAt(requireNonNull(request.formula()).text(), variable.position()));
      }
      base = visible.get(index);
    }
    List<String> columns = new ArrayList<>(List.of(base));
    for (int power = 2; power <= variable.degree(); power++) {
      String shown = sql == null || base.endsWith(")") ? base : "(" + base + ")";
      columns.add(
          derive(
              shown + "^" + power,
              Expression.of(Expr.call(Builtin.POWER, Expr.column(base), Expr.integer(power)))));
    }
    return columns;
  }

  /** Two uses of one function share a column; a clash with a column of the data does not. */
  private String derive(String wanted, Expression expression) {

    for (Derivation known : derivations.subList(request.derivations().size(), derivations.size())) {
      if (known.name().replace(" ", "").equals(wanted.replace(" ", ""))
          && known.expression().tree().equals(expression.tree())) {
        return known.name();
      }
    }
    String name = Names.unused(wanted, names);
    names.add(name);
    derivations.add(new Derivation(name, expression));
    return name;
  }

  List<String> columnsOf(Formula.Variable variable) {
    return requireNonNull(columnsOf.get(variable));
  }

  /** The columns that the request names as features. */
  List<String> named() {
    return columnsOf.values().stream().flatMap(List::stream).toList();
  }

  /** The label, weight, fold and cluster columns. */
  List<String> roles() {
    return Stream.concat(Stream.of(label, weight), groups.stream())
        .filter(Objects::nonNull)
        .toList();
  }
}
