package linreg.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linreg.context.Failure;
import linreg.context.Messages;
import linreg.expr.Builtin;
import linreg.expr.Expr;
import linreg.expr.Expression;
import linreg.expr.Expressions;
import linreg.expr.SqlType;
import linreg.expr.Token;
import linreg.table.BadRow;
import linreg.table.CellCounts;
import linreg.table.Column;
import linreg.table.Limits;
import linreg.table.ReadOptions;
import linreg.table.Table;
import linreg.table.TypeInference;
import linreg.text.Words;
import linreg.transform.Derivation;
import linreg.transform.Fills;

/** Learns a recipe from the training rows: types, default features, fills and levels. */
public final class Planner {

  private static final int WIDEST_PREPARED_SPARSE = 10_000;

  private final TermRequest request;
  private final Expressions expressions;
  private final Messages messages;
  private final Variables variables;
  private final Map<String, CellCounts> counts = new HashMap<>();
  private final Set<String> askedCategories;
  private final DefaultFeatures defaults;
  private Table table;

  private Planner(Table training, TermRequest request, Expressions expressions, Messages messages) {
    this.expressions = expressions;
    this.table = training;
    this.request = request;
    this.messages = messages;
    this.variables = new Variables(training, request, expressions);
    this.askedCategories =
        Arrays.stream(training.names().list(training.options().categorical()))
            .mapToObj(index -> training.column(index).name())
            .collect(Collectors.toSet());
    this.defaults = new DefaultFeatures(messages, counts, askedCategories);
  }

  /**
   * Plans, and hands the plan to {@code firstPass}. Columns that begin with numbers are trusted to
   * be numbers, which saves a pass; at the first cell that is none, their types are settled, and if
   * any has changed the work starts again.
   */
  public static <R> R plan(
      Table training,
      TermRequest request,
      Expressions expressions,
      Messages messages,
      Function<Plan, R> firstPass) {
    if (training.isSparse() && SparsePlanner.suits(training, request)) {
      return firstPass.apply(SparsePlanner.plan(training, request));
    }
    if (training.isSparse() && training.width() > WIDEST_PREPARED_SPARSE) {
      throw Failure.data(
          "--formula, --derive, --fill and --categorical work on up to "
              + Words.count(WIDEST_PREPARED_SPARSE, "column")
              + " of a LIBSVM file, and "
              + training.name()
              + " has "
              + Words.grouped(training.width())
              + ".");
    }
    Planner trusting = new Planner(training, request, expressions, messages);
    boolean thorough = training.options().skipBadRows();
    try {
      return firstPass.apply(trusting.plan(thorough));
    } catch (BadRow bad) {
      int[] trusted =
          trusting
              .rawColumns(training)
              .filter(
                  i ->
                      training.column(i).kind() == Column.Kind.NUMBER
                          && !training.column(i).declared())
              .toArray();
      Table settled =
          thorough ? training : TypeInference.take(training.skippingBadRows(), trusted).table();
      if (settled.columns().equals(training.columns())) {
        throw bad;
      }
      return firstPass.apply(
          new Planner(training.withColumns(settled.columns()), request, expressions, messages)
              .plan(false));
    }
  }

  private IntStream rawColumns(Table raw) {
    List<String> wanted =
        Stream.of(variables.roles(), variables.named(), variables.candidates)
            .flatMap(List::stream)
            .toList();
    Set<String> sources = Derivation.sources(variables.derivations, wanted);
    return IntStream.range(0, raw.width()).filter(i -> sources.contains(raw.column(i).name()));
  }

  private Plan plan(boolean thorough) {
    settle(
        rawColumns(table)
            .filter(i -> thorough || table.column(i).kind() != Column.Kind.NUMBER)
            .toArray());
    Set<String> derived =
        variables.derivations.stream().map(Derivation::name).collect(Collectors.toSet());

    List<String> usable =
        variables.candidates.stream()
            .filter(name -> derived.contains(name) || defaults.accepts(column(name)))
            .toList();
    List<String> features =
        algebra(usable).atoms().stream().flatMap(atom -> atom.columns().stream()).toList();
    List<String> used = Stream.concat(features.stream(), variables.roles().stream()).toList();

    List<String> numbers =
        Stream.concat(
                algebra(usable).atoms().stream()
                    .filter(atom -> !atom.categorical())
                    .flatMap(atom -> atom.columns().stream()),
                Stream.of(variables.label, variables.weight).filter(Objects::nonNull))
            .toList();
    table =
        table.computingWith(
            table
                .names()
                .requireAll(
                    List.copyOf(Derivation.operands(variables.derivations, numbers, used))));
    Map<Integer, String> fills = learnFills(features);
    Table filled = Fills.apply(table, fills);
    table =
        Derivation.applyAll(Derivation.behind(variables.derivations, used), filled, expressions);
    settle(
        usable.stream()
            .filter(
                name ->
                    derived.contains(name)
                        && used.contains(name)
                        && column(name).kind() == Column.Kind.TEXT)
            .mapToInt(this::index)
            .toArray());

    List<String> dot = defaultFeatures();
    convertDates(algebra(dot));
    TermAlgebra algebra = algebra(dot);
    checkRoles(algebra);
    Design design =
        algebra.design(
            request.intercept() && algebra.hasIntercept(),
            LevelScan.find(
                table, algebra.atoms(), variables, request.baselines(), counts, messages));
    if (design.width() > Limits.LIBSVM_INDEX) {
      throw Failure.data(
          "the terms have more than the limit of "
              + Words.count(Limits.LIBSVM_INDEX, "column")
              + ". Use fewer levels or interactions.");
    }
    return new Plan(recipe(filled, fills, design), table, variables.fold, variables.cluster);
  }

  private void settle(int[] columns) {
    TypeInference.Settled settled = TypeInference.take(table, columns);
    table = settled.table();
    for (int index : columns) {
      CellCounts cells = settled.of(index);
      Column column = table.column(index);
      counts.put(column.name(), cells);
      if (askedCategories.contains(column.name()) && cells.numbers() > 0 && cells.fitsDoubles()) {
        table = table.withColumn(index, column.declaredAs(Column.Kind.CODE));
      }
    }
  }

  private Map<Integer, String> learnFills(List<String> features) {
    Fills fills = new Fills(request.fills(), table.names());
    Set<String> labelSources = Derivation.sources(variables.derivations, List.of(variables.label));
    Set<String> inputs = Derivation.sources(variables.derivations, features);
    inputs.removeAll(labelSources);
    for (int index : fills.named()) {
      String name = table.column(index).name();
      if (labelSources.contains(name)) {
        throw Failure.usage(
            "--fill is for features. "
                + Words.quote(name)
                + " makes the label, and rows without a label are dropped.");
      }
      if (!inputs.contains(name)) {
        messages.warn("--fill has no effect on " + Words.quote(name) + ", which no term uses.");
      }
    }
    return request.fills().isEmpty()
        ? Map.of()
        : fills.learn(table, inputs.stream().map(this::index).toList());
  }

  private List<String> defaultFeatures() {
    // A derived column that the formula takes out again was never computed.
    List<Column> leftOut =
        variables.candidates.stream()
            .filter(table.names().all()::contains)
            .map(this::column)
            .filter(column -> !defaults.accepts(column))
            .toList();
    defaults.explain(
        leftOut.stream().filter(column -> !variables.named().contains(column.name())).toList());
    Set<String> names = leftOut.stream().map(Column::name).collect(Collectors.toSet());
    return variables.candidates.stream().filter(name -> !names.contains(name)).toList();
  }

  private TermAlgebra algebra(List<String> dot) {
    return new TermAlgebra(
        variables.terms,
        variable -> atom(variables.columnsOf(variable), variable.categorical()),
        dot.stream().map(name -> atom(List.of(name), false)).toList());
  }

  private TermAlgebra.Atom atom(List<String> columns, boolean asked) {
    int index = table.names().all().indexOf(columns.get(0));
    Column.Kind kind = index < 0 ? Column.Kind.NUMBER : table.column(index).kind();
    boolean categorical =
        asked || kind == Column.Kind.TEXT || kind == Column.Kind.CODE || kind == Column.Kind.FLAG;
    if (categorical && columns.size() > 1) {
      throw Failure.data(
          "poly needs numbers, and " + Words.quote(columns.get(0)) + " is a category.");
    }
    return new TermAlgebra.Atom(columns, categorical);
  }

  /** As in R, a date that is a term counts days. */
  private void convertDates(TermAlgebra algebra) {
    for (TermAlgebra.Atom atom : algebra.atoms()) {
      Column column = column(atom.columns().get(0));
      if (column.kind() == Column.Kind.DATE && !atom.categorical()) {
        Expr date = Expr.column(column.name());
        Expression days =
            Expression.of(
                column.dates().timed()
                    ? Expr.call(
                        Builtin.DIVIDE,
                        Expr.call(
                            Builtin.SECONDS_BETWEEN,
                            new Expr.Literal("1970-01-01", SqlType.TIMESTAMP),
                            date),
                        Expr.integer(86_400))
                    : Expr.call(
                        Builtin.DATEDIFF, date, new Expr.Literal("1970-01-01", SqlType.DATE)));
        Derivation derivation = new Derivation(column.name(), days);
        variables.derivations.add(derivation);
        table = Derivation.applyAll(List.of(derivation), table, expressions);
        messages.note(
            "the date "
                + Words.quote(column.name())
                + " counts as days since 1970-01-01. For seasons, try --derive 'month=month("
                + Token.quote(column.name())
                + ")'.");
      }
    }
  }

  private void checkRoles(TermAlgebra algebra) {
    requireNumbers("label", variables.label);
    if (variables.weight != null) {
      requireNumbers("weight", variables.weight);
    }
    if (algebra.atoms().stream().anyMatch(atom -> atom.columns().contains(variables.label))) {
      throw Failure.usage(
          Words.quote(variables.label) + " is the label, so it cannot be a feature too.");
    }
  }

  private void requireNumbers(String role, String name) {
    Column.Kind kind = column(name).kind();
    if (kind == Column.Kind.NUMBER || kind == Column.Kind.EMPTY) {
      return;
    }
    CellCounts cells = counts.get(name);
    List<String> words =
        cells == null
            ? List.of()
            : cells.commonestWords().stream().limit(3).map(Words::quote).toList();
    throw Failure.data(
        "the "
            + role
            + " "
            + Words.quote(name)
            + " is "
            + kind.typeName()
            + (words.isEmpty() ? "" : " (" + String.join(", ", words) + ")")
            + ", and must be a number.\n"
            + (cells != null && cells.numbers() > 0
                ? "If those words mean a missing value, name them with --na."
                : "Choose a number column, or make one with --derive."));
  }

  private Recipe recipe(Table filled, Map<Integer, String> fills, Design design) {
    List<String> wanted =
        Stream.concat(design.columns().stream(), Stream.of(variables.label, variables.weight))
            .filter(Objects::nonNull)
            .toList();
    Set<String> sources = Derivation.sources(variables.derivations, wanted);
    List<Recipe.Input> inputs = new ArrayList<>();
    for (int i = 0; i < filled.width(); i++) {
      Column column = filled.column(i);
      if (sources.contains(column.name())) {
        inputs.add(
            new Recipe.Input(
                column.name(),
                column.kind(),
                column.kind() == Column.Kind.DATE ? column.dates() : null,
                fills.get(i)));
      }
    }
    Map<String, Column.Kind> categories = new TreeMap<>();
    design.terms().stream()
        .flatMap(term -> term.factors().stream())
        .filter(factor -> factor.levels() != null)
        .forEach(factor -> categories.put(factor.column(), column(factor.column()).kind()));
    ReadOptions options = filled.options();
    return new Recipe(
        inputs,
        Derivation.behind(variables.derivations, wanted),
        variables.label,
        variables.weight,
        design,
        categories,
        options.missing(),
        options.defaultMissing());
  }

  private int index(String name) {
    return table.names().require(name);
  }

  private Column column(String name) {
    return table.column(index(name));
  }
}
