package linreg.stats;

import java.io.Serializable;
import org.apache.commons.numbers.core.DD;

/** Pearson's correlation of pairs. */
public final class Correlation implements Serializable {
  private static final long serialVersionUID = 1;

  private final SampleMoments x = new SampleMoments();
  private final SampleMoments y = new SampleMoments();
  private final double[] productHi = new double[1];
  private final double[] productLo = new double[1];

  public void accept(double a, double b) {
    x.accept(a);
    y.accept(b);
    DoubleDoubles.add(a * b, DoubleDoubles.productError(a, b, a * b), productHi, productLo, 0);
  }

  public Correlation combine(Correlation other) {
    x.combine(other.x);
    y.combine(other.y);
    DoubleDoubles.add(other.productHi[0], other.productLo[0], productHi, productLo, 0);
    return this;
  }

  public double value() {
    return valueOver(y);
  }

  /** For a sparse x: the pairs that were not given have x = 0, and {@code allY} covers them too. */
  public double valueOver(SampleMoments allY) {
    SampleMoments allX = new SampleMoments().combine(x);
    allX.acceptZeros(allY.count() - x.count());
    DD products = DD.ofSum(productHi[0], productLo[0]);
    double covariation =
        products
            .subtract(allX.sum().multiply(allY.sum().divide((double) allY.count())))
            .doubleValue();
    double scale = Math.sqrt(allX.centredSumOfSquares()) * Math.sqrt(allY.centredSumOfSquares());
    return scale == 0 ? Double.NaN : Math.max(-1, Math.min(1, covariation / scale));
  }
}
