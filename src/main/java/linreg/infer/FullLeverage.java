package linreg.infer;

import java.io.Serializable;
import java.util.stream.IntStream;
import linreg.context.Messages;
import linreg.stats.Covariance;
import linreg.stats.DesignBlock;
import linreg.table.Block;
import linreg.text.Words;

/**
 * Finds the rows of leverage 1. The fit passes through them, so only those with next to no residual
 * are tried.
 */
record FullLeverage(Covariance classic, double smallSquare) implements Serializable {
  static FullLeverage of(OrdinaryFit fit) {
    Covariance classic = fit.classicCovariance();
    return new FullLeverage(
        classic, 1e-4 * classic.residualVariance() + fit.observations() * fit.squaredRounding());
  }

  /** Their places in the block. */
  int[] in(DesignBlock block, double[] residuals) {
    IntStream.Builder full = IntStream.builder();
    block
        .withRows(
            Block.rowsWhere(
                residuals.length,
                row -> block.weight(row) * residuals[row] * residuals[row] <= smallSquare))
        .forEachRow(
            (entries, row) -> {
              if (block.weight(row) * classic.leverage(entries) > Covariance.FULL_LEVERAGE) {
                full.add(row);
              }
            });
    return full.build().toArray();
  }

  static void warn(long rows, String kind, Messages messages) {
    if (rows > 0) {
      messages.warn(
          Words.count(rows, "row")
              + " with leverage 1, such as the only one of a level, cannot count in "
              + kind
              + " errors, so those of the terms they decide are too small.");
    }
  }
}
