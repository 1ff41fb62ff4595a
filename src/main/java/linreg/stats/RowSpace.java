package linreg.stats;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The span of the training rows: all rows in which the dependent terms depend on the others as they
 * did there.
 */
public record RowSpace(List<Dependence> dependences) implements Serializable {
  /** For a fit without dependent terms. */
  public static final RowSpace EVERYTHING = new RowSpace(List.of());

  private static final double ROUNDING = 1e-12;

  /** A combination of the columns that is 0 in every training row, give or take {@code slack}. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Dependence(double[] combination, double slack) implements Serializable {
    boolean holdsIn(DesignRow row) {
      double sum = 0;
      double size = 0;
      for (int k = 0; k < row.entries - 1; k++) {
        double part = row.values[k] * combination[row.indices[k]];
        sum += part;
        size += Math.abs(part);
      }
      return Math.abs(sum) <= slack + ROUNDING * size;
    }
  }

  /** The places of the rows that lie outside. */
  public int[] outside(DesignBlock block) {
    IntStream.Builder places = IntStream.builder();
    if (!dependences.isEmpty()) {
      block.forEachRow(
          (row, place) -> {
            if (!dependences.stream().allMatch(dependence -> dependence.holdsIn(row))) {
              places.add(place);
            }
          });
    }
    return places.build().toArray();
  }
}
