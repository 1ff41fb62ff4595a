package linreg.report;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import linreg.context.Terminal;
import linreg.infer.FitSummary;
import linreg.score.Diagnosing;
import linreg.score.Diagnosis;
import linreg.score.Evaluation;
import linreg.score.GroupEvaluation;
import linreg.table.Column;
import linreg.table.Grouping;
import linreg.text.Json;
import linreg.text.Words;
import org.jspecify.annotations.Nullable;

/** What {@code evaluate} and {@code diagnose} print. */
public final class ScoreView {
  private static final double SIGNIFICANT = 0.05;

  /** A test's figures, and one sentence on what they mean and what to try. */
  record Finding(String test, String figures, String meaning) {}

  private ScoreView() {}

  /** {@code heldOut} are those of the rows that training held out, if it split this table. */
  public static Object json(
      Evaluation found, @Nullable Evaluation heldOut, @Nullable GroupEvaluation groups) {
    Map<String, @Nullable Object> json = json(found.rows(), found.metrics());
    if (heldOut != null) {
      json.put("test", heldOut.metrics());
    }
    if (groups != null) {
      json.put("by", groups.by().stream().map(Column::name).toList());
      json.put(
          "groups",
          groups.groups().stream()
              .map(
                  group -> {
                    Map<String, @Nullable Object> own =
                        Json.object("key", GroupsView.key(groups.by(), group.name()));
                    own.putAll(json(group.rows(), group.metrics()));
                    return own;
                  })
              .toList());
    }
    return json;
  }

  private static Map<String, @Nullable Object> json(
      FitSummary.RowCounts rows, FitSummary.Metrics metrics) {
    return Json.object(
        "rows",
        rows,
        "rmse",
        metrics.rmse(),
        "mse",
        metrics.mse(),
        "mae",
        metrics.mae(),
        "r2",
        metrics.r2());
  }

  /** On a terminal, of many groups only the worst. */
  public static String text(GroupEvaluation found, Terminal terminal) {
    boolean showsAll =
        found.groups().size() <= (terminal.out() ? GroupsView.SCREENFUL : Integer.MAX_VALUE);
    List<GroupEvaluation.Group> shown =
        showsAll
            ? found.groups()
            : found.groups().stream()
                .sorted(
                    Comparator.comparingDouble(
                        group -> -requireNonNullElse(group.metrics().rmse(), -1.0)))
                .limit(GroupsView.SCREENFUL)
                .toList();
    Grid grid =
        new Grid()
            .add(
                found.by().stream().map(Column::name).collect(joining(", ")),
                Grid.Align.LEFT,
                shown,
                group -> Grouping.show(group.name()))
            .add("rows", Grid.Align.RIGHT, shown, group -> Words.grouped(group.rows().used()))
            .add("R²", Grid.Align.POINT, shown, group -> Figures.share(group.metrics().r2()))
            .add("RMSE", Grid.Align.POINT, shown, group -> Figures.estimate(group.metrics().rmse()))
            .add("MAE", Grid.Align.POINT, shown, group -> Figures.estimate(group.metrics().mae()));
    return grid.text(terminal)
        + (showsAll
            ? ""
            : Prose.paragraph(
                "These are the worst of "
                    + Words.count(found.groups().size(), "group")
                    + ". A pipe or --json gets them all.",
                terminal));
  }

  public static String text(
      Evaluation found, @Nullable Evaluation heldOut, String label, Terminal terminal) {
    List<FitView.Fact> facts = FitView.facts(found.metrics());
    Grid grid =
        new Grid()
            .add("metric", Grid.Align.LEFT, facts, FitView.Fact::name)
            .add(
                heldOut == null ? "value" : "all rows",
                Grid.Align.POINT,
                facts,
                FitView.Fact::value);
    if (heldOut != null) {
      grid.add("test", Grid.Align.POINT, FitView.facts(heldOut.metrics()), FitView.Fact::value);
    }
    return headline(found, label, terminal) + grid.text(terminal);
  }

  private static String headline(Evaluation found, String label, Terminal terminal) {
    return terminal.bold(
            Prose.flow(List.of(label, Words.count(found.rows().used(), "row")), " · ", terminal))
        + "\n\n";
  }

  public static String text(Diagnosing.Result result, FitSummary summary, Terminal terminal) {
    StringBuilder text =
        new StringBuilder(
            headline(result.evaluation(), "Residuals of " + summary.label(), terminal));
    Diagnosis found = result.diagnosis();
    for (Finding finding : findings(found, summary)) {
      text.append(terminal.bold(finding.test))
          .append("  ")
          .append(finding.figures)
          .append('\n')
          .append(Prose.indented("  ", finding.meaning, terminal))
          .append('\n');
    }
    if (found.influential() != null) {
      text.append(influence(found.influential()).text(terminal));
    }
    return found.omitted() == null
        ? text.toString()
        : text + Prose.paragraph(found.omitted(), terminal);
  }

  static Grid influence(List<Diagnosis.Influence> rows) {
    return new Grid()
        .add("row", Grid.Align.RIGHT, rows, row -> Long.toString(row.row()))
        .add(
            "Cook's distance",
            Grid.Align.POINT,
            rows,
            row -> Figures.significant(row.cooksDistance(), 4))
        .add("leverage", Grid.Align.POINT, rows, row -> Figures.significant(row.leverage(), 4))
        .add("residual", Grid.Align.POINT, rows, row -> Figures.estimate(row.residual()));
  }

  static List<Finding> findings(Diagnosis found, FitSummary summary) {
    List<Finding> findings = new ArrayList<>();
    Diagnosis.Test spread = found.breuschPagan();
    if (spread != null && spread.p() != null) {
      boolean robust = summary.method().hasRobustErrors();
      String advice =
          robust
              ? ", which this model's robust errors already allow for."
              : ", so classic standard errors mislead: try --se hc3, or a log label.";
      findings.add(
          new Finding(
              "Breusch-Pagan",
              figures(spread),
              spread.p() < SIGNIFICANT
                  ? "The spread of the residuals changes with the terms" + advice
                  : "The spread of the residuals looks even."));
    }
    if (found.jarqueBera().p() != null) {
      findings.add(
          new Finding(
              "Jarque-Bera",
              figures(found.jarqueBera()),
              found.jarqueBera().p() < SIGNIFICANT
                  ? shape(found, summary)
                  : "The residuals look normally distributed."));
    }
    if (found.durbinWatson() != null) {
      // Without correlation the statistic is near 2, with a standard deviation of 2/√n.
      double reach = Math.max(0.1, 4 / Math.sqrt((double) found.rows().used()));
      String meaning =
          Math.abs(found.durbinWatson() - 2) <= reach
              ? "Residuals of neighbouring rows look unrelated."
              : "Neighbouring rows have "
                  + (found.durbinWatson() < 2 ? "similar" : "opposite")
                  + " residuals. If their order means time, add a term for it or use --se hac; if"
                  + " it means place, try --cluster.";
      findings.add(
          new Finding("Durbin-Watson", Figures.significant(found.durbinWatson(), 4), meaning));
    }
    if (found.influential() != null && !found.influential().isEmpty()) {
      findings.add(influenceFinding(found.influential().get(0), found.rows().used()));
    }
    return findings;
  }

  private static String shape(Diagnosis found, FitSummary summary) {
    double skewness = requireNonNullElse(found.skewness(), 0.0);
    double kurtosis = requireNonNullElse(found.kurtosis(), 3.0);
    if (skewness > 0.5 && !summary.label().startsWith("log")) {
      return "The residuals are skewed to the right, so prediction intervals mislead: try a log"
          + " label, as in --formula 'log("
          + summary.label()
          + ") ~ .', or --loss huber.";
    }
    if (kurtosis > 3.5 || Math.abs(skewness) > 0.5) {
      return "The residuals have more large values than a normal distribution, so prediction"
          + " intervals mislead: try --loss huber.";
    }
    return "The residuals are not quite normal, which matters for prediction intervals but hardly"
        + " for the estimates.";
  }

  private static Finding influenceFinding(Diagnosis.Influence worst, long rows) {
    String meaning =
        worst.cooksDistance() > 0.5
            ? "Row "
                + worst.row()
                + " alone moves the fit a lot: check it for a mistake, or try --loss huber."
            : worst.cooksDistance() > Math.max(0.05, 40.0 / rows)
                ? "No row decides the fit, but row "
                    + worst.row()
                    + " stands out and is worth a look; --loss huber limits its pull."
                : "No single row has much influence.";
    return new Finding(
        "Cook's distance", "at most " + Figures.significant(worst.cooksDistance(), 4), meaning);
  }

  private static String figures(Diagnosis.Test test) {
    return Figures.significant(test.statistic(), 4) + ", p " + Figures.p(test.p());
  }
}
