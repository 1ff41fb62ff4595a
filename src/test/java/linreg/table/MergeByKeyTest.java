package linreg.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import linreg.engine.Workspace;
import linreg.format.read.Tables;
import linreg.testing.CommandTest;
import org.junit.jupiter.api.Test;

class MergeByKeyTest extends CommandTest {
  @Test
  void everyKeyComesOutOnceWithItsRowsInOrder() {
    int rows = 700_000;
    int keys = 1000;
    write("d.csv", "x,y\n" + onLine(rows));
    // The value is a key's first row, last row and count.
    MergeByKey<Double, long[]> merge =
        new MergeByKey<>(
            (block, values) -> {
              for (int row = 0; row < block.size(); row++) {
                long number = block.rowNumber(row);
                values.merge(
                    block.column(0).number(row),
                    new long[] {number, number, 1},
                    MergeByKeyTest::join);
              }
            },
            MergeByKeyTest::join,
            keys / 2);
    List<long[]> found = new ArrayList<>();
    try (Workspace workspace = workspace()) {
      merge.run(
          "test",
          Tables.open(workspace, "d.csv", ReadOptions.DETECT),
          values -> {
            List<long[]> all = new ArrayList<>();
            values.forEach(all::add);
            return all;
          },
          found::addAll);
    }
    assertThat(found)
        .containsExactlyInAnyOrderElementsOf(
            LongStream.range(0, keys)
                .mapToObj(key -> new long[] {key, rows - keys + key, rows / keys})
                .toList());
  }

  private static long[] join(long[] earlier, long[] later) {
    return new long[] {earlier[0], later[1], earlier[2] + later[2]};
  }
}
