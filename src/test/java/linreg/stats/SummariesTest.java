package linreg.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SummariesTest {
  @Property(tries = 50, seed = "3")
  void aShuffleIsAPermutation(@ForAll @IntRange(min = 1, max = 3000) int rows, @ForAll long seed) {
    assertThat(
            LongStream.of(
                    new RowPermutation(rows, seed).positions(LongStream.range(0, rows).toArray()))
                .sorted()
                .toArray())
        .isEqualTo(LongStream.range(0, rows).toArray());
  }

  /**
   * Scripts rely on the rows that a seed holds out. The reference is 0.1.0's network, written in
   * Python.
   */
  @Test
  void aSeedShufflesAsItAlwaysHas() {
    assertThat(new RowPermutation(5_000_000, 42).positions(new long[] {0, 1, 2, 4_999_999}))
        .containsExactly(4_535_062, 3_891_301, 3_277_190, 4_203_700);
  }

  @Test
  void aSampleIsTheSameHoweverRowsAreSplit() {
    ValueSample whole = new ValueSample(100);
    ValueSample[] halves = {new ValueSample(100), new ValueSample(100)};
    for (int row = 0; row < 5000; row++) {
      whole.accept(row, ValueSample.rank(row));
      halves[row < 70 ? 0 : 1].accept(row, ValueSample.rank(row));
    }
    assertThat(halves[0].combine(halves[1]).sorted())
        .isEqualTo(whole.sorted())
        .hasSizeBetween(30, 100);
  }

  @ParameterizedTest
  @ValueSource(ints = {999, 5000, 60_000, 900_000})
  void distinctCountsAreExactOrWithinThreePercent(int count) {
    DistinctCounter one = new DistinctCounter(1000);
    DistinctCounter other = new DistinctCounter(1000);
    LongStream.range(0, count).forEach(one::accept);
    LongStream.range(count / 2, count).forEach(other::accept);
    assertThat(one.combine(other).isExact()).isEqualTo(count <= 1000);
    assertThat(one.count()).isCloseTo(count, withinPercentage(count <= 1000 ? 0 : 3));
  }

  @Test
  void theSpreadSurvivesALargeOffset() {
    SampleMoments sums = new SampleMoments();
    DoubleStream.of(4, 7, 13, 16).forEach(value -> sums.accept(1e9 + value));
    assertThat(sums.centredSumOfSquares()).isEqualTo(36 + 9 + 9 + 36);
  }

  @Test
  void pValuesKeepTheirDigitsFarOut() {
    // R: 2 * pt(-10.89681369723, 493)
    assertThat(Distributions.twoSidedT(-10.89681369723, 493))
        .isCloseTo(6.39211793942e-25, withinPercentage(1e-6));
  }
}
