package linreg.stats;

import org.apache.commons.numbers.core.DD;

/** The moments of a design too wide for cross-products, in memory that grows with its width. */
public final class ColumnMoments implements Moments {
  private static final long serialVersionUID = 1;

  private final double[] sumHi;
  private final double[] sumLo;
  private final double[] squaresHi;
  private final double[] squaresLo;
  private long rows;

  public ColumnMoments(int size) {
    sumHi = new double[size];
    sumLo = new double[size];
    squaresHi = new double[size];
    squaresLo = new double[size];
  }

  @Override
  public void accept(DesignBlock block) {
    if (block.sparse() != null || block.weights() != null || block.terms().size() + 2 < size()) {
      block.forEachRow((row, place) -> accept(row, block.weight(place)));
      return;
    }
    rows += block.rows().length;
    add(0, block.rows().length, block.rows().length);
    for (int j = 1; j < size(); j++) {
      double[] values = block.column(j);
      SampleMoments column = new SampleMoments();
      for (int row : block.rows()) {
        column.accept(values[row]);
      }
      DoubleDoubles.add(column.sum().hi(), column.sum().lo(), sumHi, sumLo, j);
      DoubleDoubles.add(column.squares().hi(), column.squares().lo(), squaresHi, squaresLo, j);
    }
  }

  private void add(int column, double sum, double squares) {
    DoubleDoubles.add(sum, 0, sumHi, sumLo, column);
    DoubleDoubles.add(squares, 0, squaresHi, squaresLo, column);
  }

  private void accept(DesignRow row, double weight) {
    rows++;
    double scale = Math.sqrt(weight);
    for (int k = 0; k < row.entries; k++) {
      double x = row.values[k] * scale;
      DoubleDoubles.add(
          x * scale, DoubleDoubles.productError(x, scale, x * scale), sumHi, sumLo, row.indices[k]);
      DoubleDoubles.add(
          x * x, DoubleDoubles.productError(x, x, x * x), squaresHi, squaresLo, row.indices[k]);
    }
  }

  @Override
  public ColumnMoments empty() {
    return new ColumnMoments(size());
  }

  @Override
  public ColumnMoments combine(Moments more) {
    ColumnMoments other = (ColumnMoments) more;
    DoubleDoubles.addMultiple(DD.ONE, other.sumHi, other.sumLo, sumHi, sumLo, 0, size());
    DoubleDoubles.addMultiple(
        DD.ONE, other.squaresHi, other.squaresLo, squaresHi, squaresLo, 0, size());
    rows += other.rows;
    return this;
  }

  @Override
  public int size() {
    return sumHi.length;
  }

  @Override
  public long rows() {
    return rows;
  }

  @Override
  public DD sum(int column) {
    return DD.ofSum(sumHi[column], sumLo[column]);
  }

  @Override
  public DD sumOfSquares(int column) {
    return DD.ofSum(squaresHi[column], squaresLo[column]);
  }
}
