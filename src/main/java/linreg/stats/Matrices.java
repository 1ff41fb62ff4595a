package linreg.stats;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealVector;

/** Small dense algebra in plain doubles, for matrices that are already well scaled. */
final class Matrices {
  private static final double SINGULAR = 1e-12;

  private Matrices() {}

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  static void transpose(double[][] square) {
    for (int i = 0; i < square.length; i++) {
      for (int j = 0; j < i; j++) {
        double lower = square[i][j];
        square[i][j] = square[j][i];
        square[j][i] = lower;
      }
    }
  }

  static double[][] select(double[][] square, int[] kept) {
    double[][] part = new double[kept.length][kept.length];
    for (int i = 0; i < kept.length; i++) {
      for (int j = 0; j < kept.length; j++) {
        part[i][j] = square[kept[i]][kept[j]];
      }
    }
    return part;
  }

  /** Solves a symmetric system from its lower triangle; empty unless it is positive definite. */
  static Optional<double[]> solve(double[][] matrix, double[] right) {
    int size = right.length;
    double[] scales = new double[size];
    Arrays.setAll(scales, i -> 1 / Math.sqrt(matrix[i][i]));
    if (size == 0 || !Arrays.stream(scales).allMatch(Double::isFinite)) {
      return Optional.empty();
    }
    // With a unit diagonal, the bound on a pivot means the same in any units.
    double[][] scaled = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        scaled[i][j] = matrix[i][j] * scales[i] * scales[j];
        scaled[j][i] = scaled[i][j];
      }
    }
    try {
      RealVector scale = new ArrayRealVector(scales, false);
      DecompositionSolver solver =
          new CholeskyDecomposition(new Array2DRowRealMatrix(scaled, false), 0, SINGULAR)
              .getSolver();
      return Optional.of(
          solver
              .solve(scale.ebeMultiply(new ArrayRealVector(right, false)))
              .ebeMultiply(scale)
              .toArray());
    } catch (NonPositiveDefiniteMatrixException singular) {
      return Optional.empty();
    }
  }
}
