package linreg.stats;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The first four moments of residuals, and how each differs from the one before. The moments of
 * Commons Statistics cannot be serialised, and those of Commons Math cannot be merged.
 */
public final class ResidualShape implements Serializable {
  private static final long serialVersionUID = 1;

  /** Sums of the powers 0 to 4. */
  private final double[] powers = new double[5];

  private double first;
  private double last;
  private double steps;

  public void accept(double residual) {
    follow(residual, residual);
    double power = 1;
    for (int i = 0; i < powers.length; i++) {
      powers[i] += power;
      power *= residual;
    }
  }

  /** {@code later} must hold the residuals that come next in the file. */
  public ResidualShape combine(ResidualShape later) {
    if (later.count() > 0) {
      follow(later.first, later.last);
      steps += later.steps;
      Arrays.setAll(powers, i -> powers[i] + later.powers[i]);
    }
    return this;
  }

  private void follow(double start, double end) {
    if (count() == 0) {
      first = start;
    } else {
      steps += (start - last) * (start - last);
    }
    last = end;
  }

  public long count() {
    return (long) powers[0];
  }

  public double meanSquare() {
    return raw(2);
  }

  public double durbinWatson() {
    return steps / powers[2];
  }

  public double skewness() {
    double mean = raw(1);
    return (raw(3) - 3 * mean * raw(2) + 2 * Math.pow(mean, 3)) / Math.pow(variance(), 1.5);
  }

  /** 3 for a normal distribution. */
  public double kurtosis() {
    double mean = raw(1);
    return (raw(4) - 4 * mean * raw(3) + 6 * mean * mean * raw(2) - 3 * Math.pow(mean, 4))
        / (variance() * variance());
  }

  public double jarqueBera() {
    return powers[0] / 6 * (Math.pow(skewness(), 2) + Math.pow(kurtosis() - 3, 2) / 4);
  }

  private double variance() {
    return raw(2) - raw(1) * raw(1);
  }

  private double raw(int power) {
    return powers[power] / powers[0];
  }
}
