package linreg.report.plot;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import linreg.infer.FitSummary;
import linreg.score.Scatter;
import linreg.text.Words;

/**
 * What to draw.
 *
 * @param joined whether the dots are a curve
 * @param logX whether x is given as its logarithm to base 10
 * @param hint how to read it, in a sentence
 */
public record Chart(
    String title,
    String xLabel,
    String yLabel,
    List<Dot> dots,
    Guide guide,
    boolean joined,
    boolean logX,
    String hint) {

  /** One point. */
  public record Dot(double x, double y) {}

  /** The line on which the dots of a perfect fit would lie. */
  public enum Guide {
    NONE,
    DIAGONAL,
    ZERO;

    double at(double x) {
      return this == DIAGONAL ? x : 0;
    }
  }

  public static List<Chart> ofFit(Scatter scatter, String label) {
    String sampled =
        scatter.points().size() < scatter.rows()
            ? " ("
                + Words.grouped(scatter.points().size())
                + " of "
                + Words.count(scatter.rows(), "row")
                + ")"
            : "";
    return List.of(
        new Chart(
            "Actual against predicted" + sampled,
            "predicted",
            label,
            scatter.points().stream()
                .map(point -> new Dot(point.predicted(), point.actual()))
                .toList(),
            Guide.DIAGONAL,
            false,
            false,
            "The closer the dots lie to the line, the better the model predicts."),
        new Chart(
            "Residuals against predicted" + sampled,
            "predicted",
            "residual",
            scatter.points().stream()
                .map(point -> new Dot(point.predicted(), point.residual()))
                .toList(),
            Guide.ZERO,
            false,
            false,
            "An even band is good. A bend means a missing term, and a funnel unequal spread."));
  }

  public static Chart ofQuantiles(Scatter scatter) {
    return new Chart(
        "Normal Q-Q plot of the residuals",
        "normal quantile",
        "standardised residual",
        scatter.quantiles().stream()
            .map(point -> new Dot(point.expected(), point.observed()))
            .toList(),
        Guide.DIAGONAL,
        false,
        false,
        "Dots that leave the line at its ends mean more large errors than a normal distribution"
            + " has.");
  }

  /**
   * The error curve of cross-validation and the objective of an iterative solver, where there are
   * any.
   */
  public static List<Chart> ofTraining(FitSummary summary) {
    List<Chart> charts = new ArrayList<>();
    if (summary.cv() != null && summary.cv().path().size() > 1) {
      boolean log = summary.cv().path().stream().allMatch(trial -> trial.regParam() > 0);
      List<Dot> dots =
          summary.cv().path().stream()
              .map(
                  trial ->
                      new Dot(log ? Math.log10(trial.regParam()) : trial.regParam(), trial.rmse()))
              .sorted(Comparator.comparingDouble(Dot::x))
              .toList();
      charts.add(
          new Chart(
              "Cross-validated error against penalty",
              "reg-param",
              "RMSE",
              dots,
              Guide.NONE,
              true,
              log,
              "The penalty at the lowest point was chosen."));
    }
    List<Double> objective = summary.objectiveHistory();
    if (objective != null && objective.size() > 1) {
      List<Dot> dots =
          IntStream.range(0, objective.size()).mapToObj(i -> new Dot(i, objective.get(i))).toList();
      charts.add(
          new Chart(
              "Objective against iteration",
              "iteration",
              "objective",
              dots,
              Guide.NONE,
              true,
              false,
              "A curve that has flattened out has converged."));
    }
    return charts;
  }

  Axis xAxis(int ticks) {
    return Axis.covering(dots.stream().mapToDouble(Dot::x), ticks, logX);
  }

  Axis yAxis(int ticks) {
    return Axis.covering(
        DoubleStream.concat(
            dots.stream().mapToDouble(Dot::y),
            guide == Guide.ZERO ? DoubleStream.of(0) : DoubleStream.empty()),
        ticks,
        false);
  }
}
