package linreg.transform;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import linreg.engine.Workspace;
import linreg.stats.RowPermutation;
import linreg.table.Column;
import linreg.table.Cursor;
import linreg.table.FixedSource;
import linreg.table.Part;
import linreg.table.ReadOptions;
import linreg.table.Table;
import linreg.text.Decimals;

/** Rows of y = bias + Σ coefficient × x + noise, with standard normal x. */
public record Generator(long rows, List<Double> coefficients, double bias, double noise, long seed)
    implements Serializable {
  /** Each part has its own stream of random numbers, so this size is part of what a seed means. */
  private static final int CELLS_PER_PART = 1 << 20;

  /** Seeded coefficients between −5 and 5, with two decimals. */
  public static List<Double> randomCoefficients(int count, long seed) {
    Random random = new Random(RowPermutation.mix(~seed));
    return DoubleStream.generate(() -> (random.nextInt(1001) - 500) / 100.0)
        .limit(count)
        .boxed()
        .toList();
  }

  public Table table(Workspace workspace) {
    int features = coefficients.size();
    List<Column> columns =
        IntStream.rangeClosed(1, features + 1)
            .mapToObj(i -> Column.declared(i > features ? "y" : "x" + i, Column.Kind.NUMBER))
            .toList();
    long size = Math.max(Math.max(1, CELLS_PER_PART / columns.size()), rows / 100_000);
    List<Part> parts = new ArrayList<>();
    for (long start = 0; start < rows; start += size) {
      long first = start;
      parts.add(tally -> new Rows(this, first, Math.min(rows, first + size)));
    }
    return new Table(
        workspace, "the generated rows", new FixedSource(columns, parts, rows), ReadOptions.DETECT);
  }

  private static final class Rows implements Cursor {
    private final Generator generator;
    private final Random random;
    private final double[] values;
    private final long end;
    private long index;

    Rows(Generator generator, long start, long end) {
      this.generator = generator;
      this.end = end;
      random = new Random(RowPermutation.mix(RowPermutation.mix(generator.seed) + start));
      values = new double[generator.coefficients.size() + 1];
      index = start - 1;
    }

    @Override
    public boolean next() {
      double y = generator.bias;
      for (int i = 0; i < values.length - 1; i++) {
        values[i] = random.nextGaussian();
        y += generator.coefficients.get(i) * values[i];
      }
      values[values.length - 1] = y + generator.noise * random.nextGaussian();
      return ++index < end;
    }

    @Override
    public long index() {
      return index;
    }

    @Override
    public String place() {
      return "generated row " + (index + 1);
    }

    @Override
    public double number(int column) {
      return values[column];
    }

    @Override
    public String text(int column) {
      return raw(column);
    }

    @Override
    public String raw(int column) {
      return Decimals.exact(values[column]);
    }

    @Override
    public void close() {}
  }
}
