package linreg.score;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import linreg.stats.Distributions;
import linreg.stats.RowPermutation;
import linreg.stats.SampleMoments;
import linreg.stats.TopK;

/** Gathers the rows of a {@link Scatter}. */
final class ScatterSample implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int SAMPLED = 1500;
  private static final int WORST = 25;

  private interface Key extends ToDoubleFunction<Scatter.Point>, Serializable {}

  private final TopK<Scatter.Point> sample =
      new TopK<>(
          SAMPLED,
          (a, b) -> Long.compare(RowPermutation.mix(a.row()), RowPermutation.mix(b.row())));
  private final TopK<Scatter.Point> lowest = least(WORST, Scatter.Point::residual);
  private final TopK<Scatter.Point> highest = least(WORST, point -> -point.residual());
  private final List<TopK<Scatter.Point>> all =
      List.of(
          sample,
          lowest,
          highest,
          least(2, Scatter.Point::actual),
          least(2, point -> -point.actual()),
          least(2, Scatter.Point::predicted),
          least(2, point -> -point.predicted()));

  private static TopK<Scatter.Point> least(int count, Key key) {
    return new TopK<>(
        count,
        (a, b) -> {
          int order = Double.compare(key.applyAsDouble(a), key.applyAsDouble(b));
          return order != 0 ? order : Long.compare(a.row(), b.row());
        });
  }

  void accept(Scatter.Point point) {
    for (TopK<Scatter.Point> top : all) {
      top.accept(point);
    }
  }

  void combine(ScatterSample other) {
    for (int i = 0; i < all.size(); i++) {
      all.get(i).combine(other.all.get(i));
    }
  }

  Scatter scatter(SampleMoments residuals) {
    long rows = residuals.count();
    List<Scatter.Quantile> quantiles = new ArrayList<>();
    BiConsumer<Double, Double> add =
        (share, residual) ->
            quantiles.add(
                new Scatter.Quantile(
                    Distributions.normalQuantile(share),
                    residuals.centredSumOfSquares() == 0
                        ? 0
                        : (residual - residuals.mean()) / residuals.sampleStandardDeviation()));
    double[] sorted =
        sample.items().stream().mapToDouble(Scatter.Point::residual).sorted().toArray();
    for (int i = 0; i < sorted.length; i++) {
      add.accept((i + 0.5) / sorted.length, sorted[i]);
    }
    // The extremes are not a sample: their ranks among all rows are known.
    for (int i = 0; i < WORST && rows > SAMPLED; i++) {
      add.accept((i + 0.5) / rows, lowest.items().get(i).residual());
      add.accept(1 - (i + 0.5) / rows, highest.items().get(i).residual());
    }
    return new Scatter(
        rows, all.stream().flatMap(top -> top.items().stream()).distinct().toList(), quantiles);
  }
}
