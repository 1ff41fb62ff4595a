package linreg.report.plot;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import linreg.text.Decimals;
import linreg.text.Words;

/** Draws charts as inline SVG. The page's style sheet gives the colours. */
public final class SvgPlot {
  private static final int WIDTH = 400;
  private static final int HEIGHT = 300;
  private static final int RIGHT = WIDTH - 16;
  private static final int TOP = 24;
  private static final int FOOT = 40;
  private static final int LINE = 18;

  /** An estimate with its bounds, which equal it where there are none. */
  public record Bar(String name, double estimate, double low, double high) {}

  private final StringBuilder svg = new StringBuilder();
  private final Axis x;
  private final int left;
  private final int bottom;

  private SvgPlot(String title, Axis x, String xLabel, int left, int height) {
    this.x = x;
    this.left = left;
    bottom = height - FOOT;
    svg.append(
        "<svg viewBox=\"0 0 "
            + WIDTH
            + " "
            + height
            + "\" role=\"img\" aria-label=\""
            + Markup.escape(title)
            + "\">");
    for (Axis.Tick tick : x.ticks()) {
      line("grid", across(tick.value()), TOP, across(tick.value()), bottom);
      text(across(tick.value()), bottom + 15, "middle", tick.label());
    }
    text((left + RIGHT) / 2.0, height - 6, "middle", xLabel);
  }

  public static String draw(Chart chart) {
    Axis y = chart.yAxis(5);
    int left = 12 + 7 * y.ticks().stream().mapToInt(tick -> tick.label().length()).max().orElse(0);
    SvgPlot plot = new SvgPlot(chart.title(), chart.xAxis(5), chart.xLabel(), left, HEIGHT);
    DoubleUnaryOperator down = value -> plot.bottom - y.share(value) * (plot.bottom - TOP);
    for (Axis.Tick tick : y.ticks()) {
      plot.line(
          "grid", left, down.applyAsDouble(tick.value()), RIGHT, down.applyAsDouble(tick.value()));
      plot.text(left - 6, down.applyAsDouble(tick.value()) + 4, "end", tick.label());
    }
    plot.text(2, 13, "start", Words.shorten(chart.yLabel(), 50));
    boolean diagonal = chart.guide() == Chart.Guide.DIAGONAL;
    double from = diagonal ? Math.max(plot.x.low(), y.low()) : plot.x.low();
    double to = diagonal ? Math.min(plot.x.high(), y.high()) : plot.x.high();
    if (chart.guide() != Chart.Guide.NONE && from < to) {
      plot.line(
          "guide",
          plot.across(from),
          down.applyAsDouble(chart.guide().at(from)),
          plot.across(to),
          down.applyAsDouble(chart.guide().at(to)));
    }
    if (chart.joined()) {
      plot.svg.append(
          chart.dots().stream()
              .map(dot -> place(plot.across(dot.x())) + "," + place(down.applyAsDouble(dot.y())))
              .collect(joining(" ", "<polyline class=\"curve\" points=\"", "\"/>")));
    } else {
      plot.svg.append("<g class=\"dots\">");
      chart
          .dots()
          .forEach(dot -> plot.circle(plot.across(dot.x()), down.applyAsDouble(dot.y()), 2));
      plot.svg.append("</g>");
    }
    return plot.svg + "</svg>";
  }

  public static String drawBars(String title, String xLabel, List<Bar> bars) {
    Axis x =
        Axis.covering(
            bars.stream().flatMapToDouble(bar -> DoubleStream.of(0, bar.low, bar.high)), 4, false);
    List<String> names =
        bars.stream().map(bar -> Words.shorten(Words.printable(bar.name), 24)).toList();
    int left = 14 + (int) (6.4 * names.stream().mapToInt(Words::width).max().orElse(0));
    SvgPlot plot = new SvgPlot(title, x, xLabel, left, TOP + LINE * bars.size() + FOOT);
    plot.line("guide", plot.across(0), TOP, plot.across(0), plot.bottom);
    for (int i = 0; i < bars.size(); i++) {
      double level = TOP + LINE * (i + 0.5);
      plot.text(left - 6, level + 4, "end", names.get(i));
      plot.line("curve", plot.across(bars.get(i).low), level, plot.across(bars.get(i).high), level);
      plot.circle(plot.across(bars.get(i).estimate), level, 3);
    }
    return plot.svg + "</svg>";
  }

  private double across(double value) {
    return left + x.share(value) * (RIGHT - left);
  }

  private void line(String style, double x1, double y1, double x2, double y2) {
    svg.append(
        "<line class=\""
            + style
            + "\" x1=\""
            + place(x1)
            + "\" y1=\""
            + place(y1)
            + "\" x2=\""
            + place(x2)
            + "\" y2=\""
            + place(y2)
            + "\"/>");
  }

  private void circle(double atX, double atY, int radius) {
    svg.append(
        "<circle cx=\"" + place(atX) + "\" cy=\"" + place(atY) + "\" r=\"" + radius + "\"/>");
  }

  private void text(double atX, double atY, String anchor, String text) {
    svg.append(
        "<text x=\""
            + place(atX)
            + "\" y=\""
            + place(atY)
            + "\" text-anchor=\""
            + anchor
            + "\">"
            + Markup.escape(text)
            + "</text>");
  }

  private static String place(double coordinate) {
    return Decimals.exact(Math.round(coordinate * 10) / 10.0);
  }
}
