package linreg.format.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Map;
import linreg.context.Failure;
import linreg.format.bytes.Spool;
import linreg.testing.CommandTest;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.commons.io.input.NullInputStream;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchivesTest extends CommandTest {
  private static final String TABLE = "x,y\n" + onLine(5000);

  private static byte[] packed(String kind, String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out =
        new CompressorStreamFactory().createCompressorOutputStream(kind, bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"bzip2", "xz", "zstd"})
  void everyStreamOfAPackedFileIsReadAndOneCutShortIsAnError(String kind) throws IOException {
    byte[] both = ArrayUtils.addAll(packed(kind, TABLE), packed(kind, onLine(7)));
    write("d", both);
    assertThat(run("train d --label y --json").json().at("/rows/used").asInt()).isEqualTo(5007);
    write("d", Arrays.copyOf(both, both.length - 9));
    run("train d --label y").failed(1, "truncated or damaged");
  }

  @Test
  void aZipFileGivesItsOneDataFileOrListsThem() {
    zip(
        "one.zip",
        Map.of(
            "README.txt",
            "About.",
            "Metadata_Country.csv",
            "a,b\n",
            "__MACOSX/._d.csv",
            "\0",
            "data/d.csv",
            TABLE));
    assertOnLine(run("train one.zip --label y --json"), "x");
    zip("two.zip", Map.of("a/train.csv", TABLE, "a/test.csv", "x,y\n1,2\n3,oops,5\n"));
    run("describe two.zip").failed(1, "holds a/test.csv, a/train.csv", "--member");
    assertOnLine(run("train two.zip --member train.csv --label y --json"), "x");
    run("clean two.zip --member a/test.csv").failed(1, "two.zip/a/test.csv line 3");
    run("describe two.zip --member a/tran.csv").failed(1, "Did you mean 'a/train.csv'");
    run("describe HOUSING --member a").failed(2, "--member is for zip archives");
  }

  @Test
  void aFileThatUnpacksWithoutEndIsStopped() {
    assertThatThrownBy(
            () ->
                Spool.copyUnpacked(
                    new NullInputStream(3L << 30), 1000, "d.xz", OutputStream.nullOutputStream()))
        .isInstanceOfSatisfying(Failure.class, failure -> assertThat(failure.status()).isEqualTo(1))
        .hasMessageContaining("d.xz unpacks to more than the limit of 2 GB");
  }
}
