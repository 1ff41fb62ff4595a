package linreg.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linreg.cli.help.Heading;
import linreg.engine.SparkSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command. */
@Heading("Every command")
final class CommonOptions {
  @Option(names = "--json", description = "Print the result as one JSON object.")
  boolean json;

  @Option(
      names = {"-q", "--quiet"},
      description = "Show no notes and no progress. Warnings are still shown.")
  boolean quiet;

  @Option(
      names = {"-v", "--verbose"},
      description = "Show Spark's log, and stack traces.")
  boolean verbose;

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "The Spark master. Default: local[*].")
  @Nullable String master;

  @Option(
      names = "--conf",
      paramLabel = "KEY=VALUE",
      description = "Pass a setting to Spark. Repeatable.")
  List<String> conf = new ArrayList<>();

  @Option(names = "--no-daemon", description = "Run in this process, and not in the daemon.")
  boolean noDaemon;

  @Option(
      names = {"-h", "--help"},
      description = "Show this help.")
  boolean help;

  SparkSettings settings() {
    Map<String, String> values = new HashMap<>();
    for (String setting : conf) {
      int equals = setting.indexOf('=');
      Usage.require(equals > 0, "--conf takes KEY=VALUE.");
      values.put(setting.substring(0, equals), setting.substring(equals + 1));
    }
    return new SparkSettings(master, values);
  }
}
