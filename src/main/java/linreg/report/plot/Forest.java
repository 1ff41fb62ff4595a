package linreg.report.plot;

import java.util.List;

/** Named estimates with their intervals, one below the other. */
public record Forest(String title, String xLabel, List<Line> lines, boolean marksZero, String hint)
    implements Figure {
  /** The bounds are NaN where there are none. {@code rows} are values to scatter behind it. */
  public record Line(String name, double estimate, double low, double high, List<Double> rows) {}
}
