package linreg.cli;

import java.util.Arrays;
import java.util.List;
import linreg.format.write.Destination;
import linreg.format.write.TableWriter;
import linreg.format.write.Written;
import linreg.report.RowsView;
import linreg.table.Limits;
import linreg.table.NumberStyle;
import linreg.text.Json;
import linreg.text.Words;
import linreg.transform.Generator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    header = "Make rows from a known line, for trying things out.",
    customSynopsis = "--rows N --features P [-o OUT] [options]",
    description =
        "Writes standard normal x1 to xP, and y = bias + coefficients times x + noise. A seed gives"
            + " the same rows everywhere.",
    footer = {
      "generate --rows 1000000 --features 20 -o big.parquet",
      "generate --rows 100 --coefficients 2,-1 --bias 5 --noise 0.1"
    })
final class GenerateCommand implements Action {
  @Option(names = "--rows", paramLabel = "N", description = "How many rows. Required.")
  @Nullable Long rows;

  @Option(
      names = "--features",
      paramLabel = "P",
      description = "How many features. Default: as many as --coefficients.")
  @Nullable Integer features;

  @Option(
      names = "--coefficients",
      paramLabel = "A,B",
      description = "The slopes. Default: seeded, from -5 to 5.")
  @Nullable String coefficients;

  @Option(names = "--bias", paramLabel = "B", description = "The intercept. Default: 0.")
  double bias;

  @Option(
      names = "--noise",
      paramLabel = "SD",
      description = "The standard deviation of the noise. Default: 1.")
  double noise = 1;

  @Option(names = "--seed", paramLabel = "S", description = "Chooses the numbers. Default: 42.")
  long seed = SplitCommand.DEFAULT_SEED;

  @Mixin final OutputOptions output = new OutputOptions();

  @Override
  public void validate(boolean json) {
    output.validate(json);
    generator();
  }

  private Generator generator() {
    long count = Usage.given(rows, "--rows is missing.");
    Usage.require(count >= 1, "--rows must be at least 1.");
    Usage.require(
        features == null || (features >= 1 && features < Limits.COLUMNS),
        "--features must be from 1 to " + Words.grouped(Limits.COLUMNS - 1) + ".");
    Usage.require(
        noise >= 0 && Double.isFinite(noise + bias),
        "--noise must be 0 or more, and it and --bias finite.");
    if (coefficients == null) {
      return new Generator(
          count,
          Generator.randomCoefficients(Usage.given(features, "--features is missing."), seed),
          bias,
          noise,
          seed);
    }
    List<Double> slopes =
        Arrays.stream(coefficients.split(",", -1))
            .map(text -> NumberStyle.parsePlain(text.strip()))
            .toList();
    Usage.refuse(
        slopes.contains(Double.NaN),
        "--coefficients takes numbers joined by commas, not " + Words.quote(coefficients) + ".");
    Usage.require(
        features == null || features == slopes.size(),
        "--coefficients has "
            + Words.count(slopes.size(), "number")
            + ", and --features is "
            + features
            + ".");
    return new Generator(count, slopes, bias, noise, seed);
  }

  @Override
  public void run(Invocation call) {
    Destination destination = output.claim(call);
    Generator generator = generator();
    Written written =
        TableWriter.write(generator.table(call.workspace()), destination, call.workspace());
    destination.publish();
    String account =
        "wrote "
            + Words.count(written.rows(), "row")
            + " to "
            + destination.name()
            + ", with "
            + RowsView.equation(generator)
            + ".";
    OutputOptions.conclude(
        call,
        destination,
        written,
        account,
        () ->
            Json.object(
                "rows",
                Json.object("written", written.rows()),
                "bias",
                bias,
                "coefficients",
                generator.coefficients()));
  }
}
