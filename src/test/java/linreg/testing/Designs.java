package linreg.testing;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import linreg.stats.CrossProducts;
import linreg.stats.DesignBlock;

/** Sums of made-up rows, for the tests that need no file. */
public final class Designs {
  private Designs() {}

  /** Each row is its features and then its label. */
  public static DesignBlock block(double[]... rows) {
    int features = rows[0].length - 1;
    IntFunction<double[]> column = j -> Arrays.stream(rows).mapToDouble(row -> row[j]).toArray();
    List<DesignBlock.Term> terms =
        IntStream.range(0, features)
            .mapToObj(j -> new DesignBlock.Term(j + 1, null, column.apply(j)))
            .toList();
    return new DesignBlock(
        features + 2,
        null,
        terms,
        column.apply(features),
        null,
        IntStream.range(0, rows.length).toArray());
  }

  public static CrossProducts crossProducts(double[]... rows) {
    DesignBlock block = block(rows);
    CrossProducts products = new CrossProducts(block.size());
    products.accept(block);
    return products;
  }

  /** speed and dist in the first ten rows of R's {@code cars} (Ezekiel, 1930). */
  public static double[][] cars() {
    return new double[][] {
      {4, 2}, {4, 10}, {7, 4}, {7, 22}, {8, 16}, {9, 10}, {10, 18}, {10, 26}, {10, 34}, {11, 17}
    };
  }
}
