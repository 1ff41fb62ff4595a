package linreg.format.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.util.stream.IntStream;
import org.apache.parquet.io.ParquetDecodingException;
import org.junit.jupiter.api.Test;

/** The bytes are the example of Parquet's specification: 0 to 7 in three bits each. */
class HybridRunsTest {
  private static int[] decode(int count, int... bytes) {
    ByteBuffer page = ByteBuffer.allocate(bytes.length);
    IntStream.of(bytes).forEach(value -> page.put((byte) value));
    int[] values = new int[count];
    HybridRuns runs = new HybridRuns(page.flip(), 3);
    runs.read(values, 0, 3);
    runs.read(values, 3, count - 3);
    return values;
  }

  @Test
  void packedAndRepeatedRunsFollowEachOther() {
    assertThat(decode(10, 3, 0x88, 0xc6, 0xfa, 4, 5)).containsExactly(0, 1, 2, 3, 4, 5, 6, 7, 5, 5);
  }

  @Test
  void paddingMayBeLeftOutButNoValue() {
    assertThat(decode(5, 3, 0x88, 0xc6)).containsExactly(0, 1, 2, 3, 4);
    assertThatThrownBy(() -> decode(6, 3, 0x88, 0xc6))
        .isInstanceOf(ParquetDecodingException.class)
        .hasMessage("a page ends within a run");
  }
}
