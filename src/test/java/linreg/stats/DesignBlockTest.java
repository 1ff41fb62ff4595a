package linreg.stats;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DesignBlockTest {
  private static final int ABSENT = DesignBlock.ABSENT;

  /**
   * Columns: the constant, two sparse features, a number, two dummies and the label. The middle row
   * does not count.
   */
  private static final DesignBlock BLOCK =
      new DesignBlock(
          7,
          new DesignBlock.Sparse(
              new int[] {0, 2, 2, 4}, new int[] {1, 2, ABSENT, 2}, new double[] {5, 6, 99, 7}),
          List.of(
              new DesignBlock.Term(3, null, new double[] {2, Double.NaN, 3}),
              new DesignBlock.Term(4, new int[] {ABSENT, 4, 5}, new double[] {1, 1, 1})),
          new double[] {10, 20, 30},
          null,
          new int[] {0, 2});

  @Test
  void predictsOnlyTheRowsThatCount() {
    assertThat(BLOCK.predictions(new double[] {1, 10, 100, 1000, 10_000, 100_000}))
        .containsExactly(2651, Double.NaN, 103_701);
  }

  @Test
  void showsARowWithoutItsAbsentEntries() {
    List<String> rows = new ArrayList<>();
    BLOCK.forEachRow(
        (row, place) ->
            rows.add(
                place
                    + ": "
                    + IntStream.range(0, row.entries())
                        .mapToObj(k -> row.index(k) + "=" + (int) row.value(k))
                        .collect(joining(" "))));
    assertThat(rows).containsExactly("0: 0=1 1=5 2=6 3=2 6=10", "2: 0=1 2=7 3=3 5=1 6=30");
  }
}
