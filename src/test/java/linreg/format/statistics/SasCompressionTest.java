package linreg.format.statistics;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;

/** No free program writes such rows, so these are spelled out by the format's description. */
class SasCompressionTest {
  private static ByteBuffer hex(String digits) {
    return ByteBuffer.wrap(HexFormat.of().parseHex(digits));
  }

  @Test
  void runs() throws IOException {
    ByteBuffer row = ByteBuffer.allocate(29);
    SasCompression.expandRuns(hex("816162" + "c163" + "e1" + "400264"), row);
    assertThat(new String(row.array(), UTF_8)).isEqualTo("abcccc   " + "d".repeat(20));
  }

  @Test
  void ross() {
    ByteBuffer row = ByteBuffer.allocate(11);
    SasCompression.expandRoss(hex("1800" + "616263" + "4000" + "0178"), row);
    assertThat(new String(row.array(), UTF_8)).isEqualTo("abcabcaxxxx");
  }
}
