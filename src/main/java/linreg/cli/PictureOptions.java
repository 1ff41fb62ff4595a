package linreg.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import linreg.cli.help.Heading;
import linreg.context.Failure;
import linreg.context.Terminal;
import linreg.report.HtmlReport;
import linreg.report.plot.Chart;
import linreg.report.plot.TextPlot;
import linreg.storage.Output;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Plots in the terminal, and the HTML report. */
@Heading("Showing")
final class PictureOptions {
  @Option(names = "--plot", description = "Draw the fit and its residuals in the terminal.")
  boolean plot;

  @Option(names = "--ascii", description = "Draw in plain ASCII, and not in Braille.")
  boolean ascii;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Write a self-contained HTML report.")
  @Nullable String report;

  @Option(names = "--overwrite", description = "Replace an output that exists.")
  boolean overwrite;

  private @Nullable Output output;

  boolean wanted() {
    return plot || report != null;
  }

  void claim(Invocation call) {
    output =
        report == null
            ? null
            : call.workspace().storage().claim(report, Output.Kind.FILE, overwrite);
  }

  /** Writes the report's draft, so that a failure here leaves every other output as it was too. */
  void draft(Invocation call, Supplier<HtmlReport> page, List<Chart> charts) {
    if (output != null) {
      try {
        output.draft().write(page.get().page(charts, call.messages().warnings()).getBytes(UTF_8));
      } catch (IOException e) {
        throw Failure.writing(output.name(), e);
      }
    }
  }

  void publish(Invocation call) {
    if (output != null) {
      output.publish();
      call.messages().note("wrote the report " + output.name() + ".");
    }
  }

  /** With {@code --json}, stdout holds one object and nothing else, so plots go to stderr. */
  void draw(Invocation call, List<Chart> charts) {
    Terminal terminal = ascii ? call.terminal().withoutBraille() : call.terminal();
    for (Chart chart : plot ? charts : List.<Chart>of()) {
      String drawing = "\n" + TextPlot.draw(chart, terminal);
      if (call.json()) {
        call.messages().write(drawing);
      } else {
        call.context().print(drawing);
      }
    }
  }
}
