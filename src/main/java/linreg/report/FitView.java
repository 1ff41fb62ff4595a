package linreg.report;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import linreg.context.Terminal;
import linreg.fit.Stepwise;
import linreg.infer.FitSummary;
import linreg.infer.InstrumentChecks;
import linreg.model.Inspection;
import linreg.text.Decimals;
import linreg.text.Words;
import org.jspecify.annotations.Nullable;

/** The parts of a fit's summary, for every way of showing it. */
public final class FitView {
  private static final int MOST_TERMS = 300;
  private static final int MOST_STAGES = 10;
  private static final int LARGEST_TERMS = 40;

  private final FitSummary summary;
  private final @Nullable GroupsView groups;
  private final FitSummary.Method method;
  private final List<FitSummary.Coefficient> shown;

  /** A figure and its name. */
  record Fact(String name, String value) {
    @Override
    public String toString() {
      return name + " " + value;
    }
  }

  public FitView(Inspection model) {
    this(model.summary(), model.groups().get().map(GroupsView::new).orElse(null));
  }

  FitView(FitSummary summary) {
    this(summary, null);
  }

  private FitView(FitSummary summary, @Nullable GroupsView groups) {
    this.summary = summary;
    this.groups = groups;
    method = summary.method();
    List<FitSummary.Coefficient> all = summary.coefficients();
    shown =
        all.size() <= MOST_TERMS
            ? all
            : Stream.concat(
                    all.stream().limit(method.intercept() ? 1 : 0), largest(LARGEST_TERMS).stream())
                .toList();
  }

  /** The slopes that move the prediction most, over one standard deviation of their term. */
  List<FitSummary.Coefficient> largest(int count) {
    ToDoubleFunction<FitSummary.Coefficient> effect =
        line ->
            Math.abs(
                requireNonNullElse(line.estimate(), 0.0) * requireNonNullElse(line.termSd(), 1.0));
    return summary.coefficients().stream()
        .skip(method.intercept() ? 1 : 0)
        .filter(line -> effect.applyAsDouble(line) > 0)
        .sorted(Comparator.comparingDouble(effect).reversed())
        .limit(count)
        .toList();
  }

  List<FitSummary.Coefficient> shown() {
    return shown;
  }

  int terms() {
    return summary.coefficients().size() - (method.intercept() ? 1 : 0);
  }

  List<String> headline() {
    List<String> parts =
        new ArrayList<>(
            List.of(
                groups != null
                    ? summary.label() + " in " + groups.headline()
                    : summary.label()
                        + " ~ "
                        + Words.count(terms(), "term")
                        + (method.intercept() || summary.absorbed() != null
                            ? ""
                            : ", no intercept"),
                estimator()));
    if (summary.rows() != null) {
      parts.add(Words.count(summary.rows().used(), "row"));
    }
    if (method.weight() != null) {
      parts.add("weighted by " + method.weight());
    }
    if (method.hasRobustErrors()) {
      parts.add(
          method.cluster() != null
              ? "errors clustered by " + method.cluster()
              : requireNonNull(method.se()).toUpperCase(Locale.ROOT)
                  + " errors"
                  + (method.lag() == null ? "" : " with lag " + method.lag()));
    }
    return parts;
  }

  String estimator() {
    boolean huber = method.loss().equals("huber");
    if (method.regParam() == 0) {
      return huber
          ? "Huber"
          : summary.instruments() != null ? "two-stage least squares" : "least squares";
    }
    String kind =
        method.elasticNet() == 0
            ? "ridge"
            : method.elasticNet() == 1
                ? "lasso"
                : "elastic net (α " + Decimals.exact(method.elasticNet()) + ")";
    return (huber ? "Huber " : "") + kind + ", λ " + Decimals.brief(method.regParam(), 4);
  }

  List<Grid> tables() {
    return groups != null
        ? groups.tables()
        : Stream.concat(steps().stream(), Stream.of(table())).toList();
  }

  private Optional<Grid> steps() {
    Stepwise.History history = summary.stepwise();
    if (history == null || history.steps().isEmpty()) {
      return Optional.empty();
    }
    List<Stepwise.Step> steps =
        Stream.concat(
                Stream.of(new Stepwise.Step("all", "terms", 0, history.start())),
                history.steps().stream())
            .toList();
    return Optional.of(
        new Grid()
            .add("step", Grid.Align.LEFT, steps, step -> step.action() + " " + step.term())
            .add(
                "df",
                Grid.Align.RIGHT,
                steps,
                step -> step.action().equals("all") ? "" : Integer.toString(step.df()))
            .add(
                history.criterion().toUpperCase(Locale.ROOT),
                Grid.Align.POINT,
                steps,
                step -> Figures.fixed(step.value(), 2)));
  }

  private Grid table() {
    Grid grid =
        new Grid()
            .add("term", Grid.Align.LEFT, shown, FitSummary.Coefficient::term)
            .add("estimate", Grid.Align.POINT, shown, line -> Figures.estimate(line.estimate()));
    if (method.se() == null) {
      return grid;
    }
    grid.add(
            "std error",
            Grid.Align.POINT,
            shown,
            line -> present(line.stdError(), value -> Figures.significant(value, 4)))
        .add("t", Grid.Align.RIGHT, shown, line -> present(line.t(), Figures::statistic))
        .add("p", Grid.Align.RIGHT, shown, line -> present(line.p(), Figures::p))
        .add("", Grid.Align.LEFT, shown, line -> Figures.stars(line.p()));
    return withIntervals(grid)
        .optional()
        .add("VIF", Grid.Align.RIGHT, shown, line -> present(line.vif(), Figures::statistic))
        .optional();
  }

  private Grid withIntervals(Grid grid) {
    int widest =
        shown.stream()
            .mapToInt(line -> Figures.significant(line.ciHigh(), 4).length())
            .max()
            .orElse(0);
    return grid.add(
        intervalHeading(),
        Grid.Align.RIGHT,
        shown,
        line -> {
          String high = Figures.significant(line.ciHigh(), 4);
          return present(
              line.ciLow(),
              low ->
                  Figures.significant(low, 4) + " … " + " ".repeat(widest - high.length()) + high);
        });
  }

  private String intervalHeading() {
    return Figures.percent(method.level()) + " interval";
  }

  /** Intervals that do not fit beside the estimates stand below them. */
  private String tableText(Terminal terminal) {
    if (groups != null) {
      return groups.tables().stream()
          .map(grid -> grid.blocksWithNames(terminal))
          .collect(joining("\n"));
    }
    String text = table().text(terminal);
    if (method.se() == null || text.lines().findFirst().orElseThrow().contains(intervalHeading())) {
      return text;
    }
    Grid below =
        withIntervals(new Grid().add("term", Grid.Align.LEFT, shown, FitSummary.Coefficient::term));
    return text
        + "\n"
        + below
            .add("VIF", Grid.Align.RIGHT, shown, line -> present(line.vif(), Figures::statistic))
            .optional()
            .text(terminal);
  }

  private static String present(@Nullable Double value, Function<Double, String> format) {
    return value == null ? "" : format.apply(value);
  }

  List<Fact> facts() {
    FitSummary.Fit fit = summary.fit();
    List<Fact> facts = new ArrayList<>();
    if (fit.rmse() != null) {
      if (groups == null) {
        facts.add(new Fact("R²", Figures.share(fit.r2())));
      }
      if (fit.withinR2() != null) {
        facts.add(new Fact("within", Figures.share(fit.withinR2())));
      }
      if (fit.adjR2() != null) {
        facts.add(new Fact("adjusted", Figures.share(fit.adjR2())));
      }
      facts.add(
          new Fact(
              method.meanWeight() == null ? "RMSE" : "weighted RMSE",
              Figures.estimate(summary.rmseOfWeightedMean())));
    }
    if (fit.sigma() != null) {
      facts.add(new Fact("residual SE", Figures.estimate(fit.sigma())));
    }
    if (fit.f() != null) {
      facts.add(
          new Fact(
              "F(" + fit.dfModel() + ", " + fit.dfOfTests() + ")",
              Figures.significant(fit.f(), 4) + ", p " + Figures.p(fit.fP())));
    }
    if (fit.aic() != null) {
      facts.add(new Fact("AIC", Figures.significant(fit.aic(), 6)));
      facts.add(new Fact("BIC", Figures.significant(fit.bic(), 6)));
    }
    return facts;
  }

  static List<Fact> facts(FitSummary.Metrics metrics) {
    return List.of(
        new Fact("R²", Figures.share(metrics.r2())),
        new Fact("RMSE", Figures.estimate(metrics.rmse())),
        new Fact("MAE", Figures.estimate(metrics.mae())),
        new Fact("MSE", Figures.estimate(metrics.mse())));
  }

  /** Sentences for under the table. */
  List<String> remarks() {
    List<String> remarks = new ArrayList<>(groups == null ? List.of() : groups.remarks());
    if (summary.absorbed() != null) {
      remarks.add(
          "Absorbed: "
              + summary.absorbed().stream()
                  .map(effect -> effect.name() + " (" + Words.count(effect.levels(), "level") + ")")
                  .collect(joining(", "))
              + ".");
    }
    if (summary.instruments() != null) {
      remarks.addAll(remarks(summary.instruments()));
    }
    long zeros =
        summary.coefficients().stream()
            .filter(line -> line.estimate() != null && line.estimate() == 0)
            .count();
    if (shown.size() < summary.coefficients().size()) {
      remarks.add(
          "These are the largest terms, by their effect over one standard deviation; "
              + Words.grouped(summary.coefficients().size() - shown.size())
              + " more are left out. --json has them all.");
    }
    if (method.regParam() > 0 && method.elasticNet() > 0 && groups == null) {
      remarks.add(
          Words.grouped(zeros)
              + " of "
              + Words.count(terms(), "term")
              + (zeros == 1 ? " is" : " are")
              + " exactly 0.");
    }
    if (summary.test() != null) {
      remarks.add(
          "On "
              + Words.count(summary.test().rows(), "held-out row")
              + ": "
              + facts(summary.test()).stream().limit(3).map(Fact::toString).collect(joining(", "))
              + ".");
    }
    FitSummary.CrossValidated cv = summary.cv();
    if (cv != null) {
      boolean isLowest = cv.path().stream().allMatch(trial -> trial.rmse() >= cv.rmse());
      String chosen =
          cv.path().size() == 1
              ? ""
              : ", at λ "
                  + Decimals.brief(cv.regParam(), 4)
                  + (isLowest
                      ? ", the best of "
                      : ", the largest within one standard error of the best of ")
                  + cv.path().size();
      remarks.add(
          "Cross-validated in "
              + cv.folds()
              + " folds: "
              + (method.weight() == null ? "RMSE " : "weighted RMSE ")
              + Figures.estimate(cv.rmse())
              + chosen
              + ".");
    }
    Stepwise.History stepwise = summary.stepwise();
    if (stepwise != null) {
      remarks.add(
          stepwise.steps().isEmpty()
              ? "Stepwise selection kept every term."
              : "The terms were chosen on these same rows, so their p-values and intervals are too"
                  + " hopeful. Judge the model by --test or --cv.");
    }
    List<Double> objective = summary.objectiveHistory();
    if (objective != null && summary.iterations() != null) {
      remarks.add(
          summary.solver()
              + " took "
              + Words.count(summary.iterations(), "iteration")
              + "; the objective went from "
              + Figures.estimate(objective.get(0))
              + " to "
              + Figures.estimate(objective.get(objective.size() - 1))
              + ".");
    }
    if (method.noInference() != null) {
      remarks.add("No standard errors: " + method.noInference() + ".");
    }
    return remarks;
  }

  private static List<String> remarks(InstrumentChecks checks) {
    BiFunction<@Nullable Double, @Nullable Double, String> figures =
        (statistic, p) -> Figures.significant(statistic, 4) + ", p " + Figures.p(p);
    List<String> remarks =
        new ArrayList<>(
            checks.firstStage().stream()
                .limit(MOST_STAGES)
                .map(
                    stage ->
                        "First stage of "
                            + stage.term()
                            + ": F "
                            + figures.apply(stage.f(), stage.p())
                            + ".")
                .toList());
    remarks.add(
        "Wu-Hausman "
            + figures.apply(checks.wuHausman().statistic(), checks.wuHausman().p())
            + "; a small p says that least squares is biased.");
    if (checks.sargan().statistic() != null) {
      remarks.add(
          "Sargan "
              + figures.apply(checks.sargan().statistic(), checks.sargan().p())
              + "; a small p says that some instrument is not valid.");
    }
    return remarks;
  }

  public String text(Terminal terminal) {
    StringBuilder text =
        new StringBuilder(terminal.bold(Prose.flow(headline(), " · ", terminal)))
            .append("\n\n")
            .append(steps().map(grid -> grid.text(terminal) + "\n").orElse(""))
            .append(tableText(terminal))
            .append('\n');
    if (!facts().isEmpty()) {
      text.append(Prose.flow(facts().stream().map(Fact::toString).toList(), "   ", terminal))
          .append('\n');
    }
    remarks().forEach(remark -> text.append(Prose.paragraph(remark, terminal)));
    return text.toString();
  }

  String markdown() {
    Stream<String> lines =
        Stream.concat(
            Stream.of(facts().stream().map(Fact::toString).collect(joining(" · "))),
            remarks().stream());
    return "**"
        + Prose.markdown(String.join(" · ", headline()))
        + "**\n\n"
        + tables().stream().map(Grid::markdown).collect(joining("\n"))
        + lines
            .filter(line -> !line.isEmpty())
            .map(line -> "\n" + Prose.markdown(line) + "\n")
            .collect(joining());
  }
}
