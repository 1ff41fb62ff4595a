package linreg;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import linreg.cli.Cli;
import linreg.cli.ShellWords;
import linreg.context.Context;
import linreg.context.Home;
import linreg.context.Terminal;
import linreg.daemon.Server;
import linreg.daemon.Starter;
import linreg.spark.SparkEngine;
import linreg.storage.Storage;

/**
 * The class-data archive that shortens Spark's start. The launcher names it after the build and the
 * JDK; it is made in the background, after a command has given its answer.
 */
final class ClassArchive {
  /** An attempt that failed, or is under way, is not repeated for this long. */
  private static final Duration RETRY = Duration.ofHours(1);

  /** The JVM archives the classes that these load. */
  private static final List<String> REHEARSAL =
      List.of(
          "--help",
          "train --help",
          "train --lable y",
          "generate --rows 200 --features 3 -o a.csv",
          "train a.csv --label y --model m --plot",
          "clean a.csv --derive g=if(x1>0,'a','b') --where x2<9 -o b.csv",
          "train b.csv --formula y~g*x1+poly(x2,2) --fill mean --test-fraction 0.2 --json",
          "describe b.csv",
          "evaluate a.csv --model m",
          "predict a.csv --model m --interval prediction",
          "diagnose a.csv --model m",
          "inspect-model m",
          "completion --line 'linreg train a.csv --label '",
          "clean a.csv -o a.parquet",
          "train a.parquet --label y --solver l-bfgs");

  private ClassArchive() {}

  static void makeIfMissing() {
    String archive = System.getProperty("linreg.missingArchive");
    if (archive == null) {
      return;
    }
    Path marker = Path.of(archive + ".attempt").toAbsolutePath();
    try {
      Home.privateDirectory(requireNonNull(marker.getParent()));
      if (Files.exists(marker)
          && Files.getLastModifiedTime(marker).toInstant().plus(RETRY).isBefore(Instant.now())) {
        Files.delete(marker);
      }
      Files.createFile(marker);
      Starter.detach("archive", ProcessBuilder.Redirect.DISCARD);
    } catch (IOException ignored) {
      // Another process is making it, or there is no place for it: linreg is only slower.
    }
  }

  static void rehearse(Context caller) {
    try (Storage storage = new Storage(caller, Map.of());
        SparkEngine engine = new SparkEngine()) {
      Path directory = Path.of(storage.localScratch().uri());
      Cli cli = Program.cli(engine);
      for (String line : REHEARSAL) {
        List<String> words =
            line.startsWith("completion") ? ShellWords.split(line) : List.of(line.split(" ", -1));
        cli.run(words, caller.next(directory, caller.input(), Terminal.NONE), Cli.Venue.HERE);
      }
      Server.rehearse(cli, directory, caller);
    } catch (IOException ignored) {
      // The archive is of use without the socket classes too.
    }
  }
}
