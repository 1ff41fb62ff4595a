package linreg.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import linreg.Program;
import linreg.context.Failure;
import linreg.engine.Workspace;
import linreg.format.read.Tables;
import linreg.storage.Output;
import linreg.table.ReadOptions;
import linreg.table.Table;
import linreg.testing.CommandTest;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FaultsTest extends CommandTest {
  private static final String TRAIN = "train PLOTS --label yield --model ";

  @Test
  void nothingIsReplacedByAccident() {
    run(TRAIN + "m").succeeded();
    run(TRAIN + "m").failed(1, "--overwrite");
    run(TRAIN + "m --overwrite").succeeded();
    write("m/notes.txt", "mine");
    run(TRAIN + "m --overwrite").failed(1, "never replaced");
    write("d.csv", "x,y\n" + onLine(3));
    run("clean d.csv -o ./d.csv --overwrite").failed(1, "is an input");
    run(TRAIN + "d.csv").failed(1, "--overwrite");
    run("split d.csv --train a.csv --test ./a.csv").failed(2, "two outputs");
    assertThat(listing()).containsExactly("d.csv", "m");
    assertThat(read("m/notes.txt") + read("d.csv")).isEqualTo("minex,y\n" + onLine(3));
  }

  @Test
  void aReplacedFileKeepsItsPermissions() throws IOException {
    Path file =
        Files.setPosixFilePermissions(
            write("o.csv", "old"), PosixFilePermissions.fromString("rw-------"));
    run("clean PLOTS -o o.csv --overwrite").succeeded();
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
  }

  @Test
  void aLinkToAnInputIsThatInput() throws IOException {
    Files.createSymbolicLink(directory.resolve("link.csv"), write("d.csv", "x,y\n" + onLine(3)));
    run("clean d.csv -o link.csv --overwrite").failed(1, "is an input");
  }

  @Test
  void aFailedRunKeepsTheOldOutput() {
    write("d.csv", "x,y\n" + onLine(400_000) + "oops,1\n1,5\n");
    write("out.csv", "old");
    run("clean d.csv --derive z=2*x -o out.csv --overwrite").failed(1, "line 400002", "oops");
    assertThat(read("out.csv")).isEqualTo("old");
    assertThat(listing()).containsExactly("d.csv", "out.csv");
  }

  @Test
  void aModelThatAKilledSaveMovedAsideComesBack() throws IOException, InterruptedException {
    run(TRAIN + "m").succeeded();
    Process gone = new ProcessBuilder("true").start();
    gone.waitFor();
    String staging;
    try (Workspace workspace = workspace()) {
      staging = workspace.storage().claim("m", Output.Kind.DIRECTORY, true).workshop().fileName();
    }
    Path left =
        Files.createDirectory(
            directory.resolve(
                staging.replace(
                    "-" + ProcessHandle.current().pid() + "-", "-" + gone.pid() + "-")));
    Files.move(directory.resolve("m"), left.resolve("old"));
    run("inspect-model m").succeeded();
    assertThat(listing()).containsExactly("m");
  }

  @Test
  void aDamagedOrNewerModelIsNamed() throws IOException {
    run(TRAIN + "m").succeeded();
    String manifest = read("m/linreg.json");
    write("m/linreg.json", "{\"format_version\": 7, \"summary\": 1}");
    run("inspect-model m").failed(1, "format version 7");
    for (String broken :
        List.of(manifest.substring(0, 500), "", manifest.replace("\"recipe\"", "\"other\""))) {
      write("m/linreg.json", broken);
      run("inspect-model m").failed(1, "damaged");
    }
    write("m/linreg.json", manifest);
    try (Stream<Path> files = Files.walk(directory)) {
      Files.writeString(
          files.filter(file -> file.toString().endsWith(".parquet")).findFirst().orElseThrow(),
          "PAR1");
    }
    run("predict PLOTS --model m").failed(1, "damaged", ".parquet");
  }

  @Test
  void aTruncatedGzipIsNamed() throws IOException {
    run("generate --rows 30000 --features 1 -o d.csv.gz").succeeded();
    byte[] whole = Files.readAllBytes(directory.resolve("d.csv.gz"));
    write("d.csv.gz", Arrays.copyOf(whole, whole.length - 1000));
    run("train d.csv.gz --label y").failed(1, "d.csv.gz", "truncated");
  }

  @Test
  void aLaterGzipMemberIsReadOrNamed() throws IOException {
    write("d.csv", "x,y\n" + onLine(9));
    run("clean d.csv -o d.csv.gz").succeeded();
    byte[] first = Files.readAllBytes(directory.resolve("d.csv.gz"));
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(onLine(5).getBytes(UTF_8));
    }
    byte[] second = packed.toByteArray();
    write("padded.gz", ArrayUtils.addAll(ArrayUtils.addAll(first, second), new byte[512]));
    assertThat(run("describe padded.gz --json").json().get("rows").asInt()).isEqualTo(14);
    for (int damaged : new int[] {0, 1, 2, second.length - 6}) {
      byte[] broken = second.clone();
      broken[damaged] = (byte) (damaged == 0 ? 0 : ~broken[damaged]);
      write("d.csv.gz", ArrayUtils.addAll(first, broken));
      run("describe d.csv.gz").failed(1, "damaged gzip");
    }
    write("d.csv.gz", ArrayUtils.addAll(first, Arrays.copyOf(second, 4)));
    run("describe d.csv.gz").failed(1, "truncated");
  }

  @Test
  void aFileThatChangesBetweenPassesIsNoticed() {
    write("d.csv", "x,y\n" + onLine(5));
    try (Workspace workspace = workspace()) {
      Table table = Tables.open(workspace, "d.csv", ReadOptions.DETECT);
      write("d.csv", "x,y\n" + onLine(6));
      assertThatThrownBy(table::inputRows)
          .isInstanceOfSatisfying(
              Failure.class, failure -> assertThat(failure.status()).isEqualTo(1))
          .hasMessageContaining("changed while it was being read");
    }
  }

  @Test
  void anUnclosedQuoteIsLocatedEvenIfALaterOneSeemsToCloseIt() {
    write("d.csv", "x,note,y\n" + "1,a,2\n".repeat(9) + "2,\"open,3\n3,b,4\n4,\"c\",5\n");
    run("train d.csv --label y").failed(1, "line 11", "quote");
  }

  @Test
  void limitsAreStated() {
    write("row.csv", "x,y\n" + onLine(99) + "1," + "9".repeat(40 << 20) + "\n");
    run("train row.csv --label y").failed(1, "line 101", "16 MB");
    write("wide.csv", "a,".repeat(200_000) + "y\n");
    run("describe wide.csv").failed(1, "100,000 columns");
    write("d.libsvm", "1 2000000000:1\n");
    run("train d.libsvm").failed(1, "2000000000", "limit");
    write(
        "levels.csv",
        "g,y\n" + IntStream.range(0, 100_001).mapToObj(i -> "g" + i + ",1\n").collect(joining()));
    run("train levels.csv --label y --features g").failed(1, "100,000 levels");
  }

  @ParameterizedTest
  @CsvSource({
    "Broken pipe, 0, ''",
    "No space left on device, 1, 'error: cannot write stdout: No space left on device'"
  })
  void aClosedPipeIsQuietAndAFullDiskIsNot(String reason, int status, String message) {
    OutputStream failing =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException(reason);
          }
        };
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    assertThat(
            Program.cli(ENGINE).run(List.of("clean", PLOTS), context(failing, err), Cli.Venue.HERE))
        .isEqualTo(status);
    assertThat(err.toString(UTF_8).strip()).isEqualTo(message);
  }

  @Test
  void aMasterThatDoesNotAnswerIsNamed() throws IOException {
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    run("describe PLOTS --master spark://127.0.0.1:" + port).failed(1, "does not answer");
  }
}
