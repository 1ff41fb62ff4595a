package linreg.stats;

import java.io.Serializable;
import org.apache.commons.numbers.core.DD;

/** The count, mean and variance of one variable, exact enough for values far from 0. */
public final class SampleMoments implements Serializable {
  private static final long serialVersionUID = 1;

  private long count;
  private double sumHi;
  private double sumLo;
  private double squaresHi;
  private double squaresLo;

  public void accept(double x) {
    count++;
    double sum = sumHi + x;
    sumLo += DoubleDoubles.sumError(sumHi, x, sum);
    sumHi = sum;
    double square = x * x;
    double squares = squaresHi + square;
    squaresLo +=
        DoubleDoubles.sumError(squaresHi, square, squares)
            + DoubleDoubles.productError(x, x, square);
    squaresHi = squares;
  }

  public void acceptZeros(long zeros) {
    count += zeros;
  }

  public SampleMoments combine(SampleMoments other) {
    DD sum = sum().add(other.sum());
    DD squares = squares().add(other.squares());
    count += other.count;
    sumHi = sum.hi();
    sumLo = sum.lo();
    squaresHi = squares.hi();
    squaresLo = squares.lo();
    return this;
  }

  public long count() {
    return count;
  }

  DD sum() {
    return DD.ofSum(sumHi, sumLo);
  }

  DD squares() {
    return DD.ofSum(squaresHi, squaresLo);
  }

  public double mean() {
    return sum().divide((double) count).doubleValue();
  }

  public double sumOfSquares() {
    return squares().doubleValue();
  }

  /** The sum of squares about the mean. */
  public double centredSumOfSquares() {
    double centredSumOfSquares =
        squares().subtract(sum().multiply(sum().divide((double) count))).doubleValue();
    return centredSumOfSquares <= 1e-24 * squaresHi ? 0 : centredSumOfSquares;
  }

  public double sampleStandardDeviation() {
    return Math.sqrt(centredSumOfSquares() / (count - 1));
  }
}
