package linreg.absorb;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The sizes of the absorbed effects.
 *
 * @param components for an effect and an earlier one, into how many parts the rows fall that share
 *     no level of either
 * @param nested the effects each of whose levels lies within one cluster
 */
@SuppressWarnings("ArrayRecordComponent")
public record EffectCounts(long[] levels, long[][] components, BitSet nested) {
  /**
   * Exact for two effects. A further one may repeat more of the earlier ones than any one pair
   * shows.
   */
  public long parameters() {
    return parameters(effect -> true);
  }

  /**
   * For clustered errors, in which an effect that is nested in the clusters counts only as the
   * constant.
   */
  public long parametersAcrossClusters() {
    return Math.max(1, parameters(effect -> !nested.get(effect)));
  }

  private long parameters(IntPredicate counts) {
    return IntStream.range(0, levels.length)
        .filter(counts)
        .mapToLong(
            effect ->
                levels[effect]
                    - IntStream.range(0, effect)
                        .filter(counts)
                        .mapToLong(earlier -> components[effect][earlier])
                        .max()
                        .orElse(0))
        .sum();
  }

  public long mostComponents() {
    return Arrays.stream(components).flatMapToLong(Arrays::stream).max().orElse(0);
  }
}
