package linreg.format.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import linreg.testing.CommandTest;
import linreg.testing.Outcome;
import org.junit.jupiter.api.Test;

class ReadAheadTest extends CommandTest {
  private static final int ROWS = 300_000;

  /** Noise keeps it large enough to be unpacked on a thread of its own. */
  private byte[] packed() throws IOException {
    Random random = new Random(1);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Writer out = new OutputStreamWriter(new GZIPOutputStream(bytes), UTF_8)) {
      out.write("x,y,noise\n");
      for (int i = 0; i < ROWS; i++) {
        out.write(i % 1000 + "," + (3 + 2 * (i % 1000)) + "," + random.nextInt() + "\n");
      }
    }
    return bytes.toByteArray();
  }

  @Test
  void everyRowArrivesAndNoThreadStays() throws IOException {
    write("d.csv.gz", packed());
    Outcome fit = run("train d.csv.gz --label y --features x --json");
    assertOnLine(fit, "x");
    assertThat(fit.json().at("/rows/used").asInt()).isEqualTo(ROWS);
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().equals("linreg-unpack"));
  }

  @Test
  void damageFarIntoTheFileIsAnError() throws IOException {
    byte[] whole = packed();
    write("d.csv.gz", Arrays.copyOf(whole, whole.length - 1000));
    run("train d.csv.gz --label y --features x").failed(1, "truncated or damaged gzip");
  }
}
