package linreg.cli.help;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import linreg.context.Versions;
import picocli.CommandLine.Model.CommandSpec;

/** The command reference and the man pages, made from the command definitions. */
public final class Manual {
  /** Groups that many commands have; the reference lists them once. */
  private static final List<String> SHARED = List.of("Reading", "Every command");

  private Manual() {}

  public static String reference(List<CommandSpec> commands) {
    StringBuilder page =
        new StringBuilder(
            "# Command reference\n\n"
                + "This page is made from the command definitions; [architecture](architecture.md)"
                + " says how.\n"
                + "[Scripting](scripting.md) has the JSON keys, exit statuses and environment.\n");
    for (CommandSpec command : commands) {
      page.append(
          "\n## "
              + command.name()
              + "\n\n"
              + Help.summary(command)
              + " "
              + Help.description(command)
              + "\n\n```\n"
              + Help.synopsis(command)
              + "\n\n");
      page.append(
              Help.examples(command).stream()
                  .map(example -> "linreg " + example + "\n")
                  .collect(joining()))
          .append("```\n");
      Map<String, List<Help.Entry>> sections = Help.sections(command);
      sections.forEach(
          (heading, entries) ->
              page.append(SHARED.contains(heading) ? "" : table(heading, entries)));
      page.append(
          sections.containsKey("Reading")
              ? "\nIt also takes the options for [reading](#reading).\n"
              : "");
    }
    Map<String, List<Help.Entry>> shared =
        Help.sections(
            commands.stream()
                .filter(command -> command.name().equals("train"))
                .findFirst()
                .orElseThrow());
    SHARED.forEach(
        heading ->
            page.append(
                "\n## " + heading + "\n" + table("Option", requireNonNull(shared.get(heading)))));
    return page.toString();
  }

  private static String table(String heading, List<Help.Entry> entries) {
    return "\n| "
        + heading
        + " | |\n|---|---|\n"
        + entries.stream()
            .map(
                entry ->
                    "| `"
                        + entry.term().replace("|", "\\|")
                        + "` | "
                        + entry.text().replaceAll("[|*<]", "\\\\$0")
                        + " |\n")
            .collect(joining());
  }

  /** Each page in roff, by its file name. */
  public static Map<String, String> manPages(List<CommandSpec> commands) {
    Map<String, String> pages = new LinkedHashMap<>();
    List<Help.Entry> list =
        commands.stream()
            .map(
                command ->
                    new Help.Entry("linreg-" + command.name() + "(1)", Help.summary(command)))
            .toList();
    List<Help.Entry> statuses =
        List.of(
            new Help.Entry("0", "Done."),
            new Help.Entry("1", "A problem with the data, a model or a file."),
            new Help.Entry("2", "Wrong usage."),
            new Help.Entry("3", "A --require failed."),
            new Help.Entry("70", "A bug."),
            new Help.Entry("130", "Interrupted."));
    pages.put(
        "linreg.1",
        start("linreg", Help.TAGLINE, "linreg COMMAND [options]")
            + roffSection("Commands", list)
            + roffSection("Exit status", statuses));
    for (CommandSpec command : commands) {
      StringBuilder page =
          new StringBuilder(
              start("linreg-" + command.name(), Help.summary(command), Help.synopsis(command)));
      page.append(
          ".SH EXAMPLES\n.nf\n"
              + Help.examples(command).stream()
                  .map(example -> roff("linreg " + example))
                  .collect(joining())
              + ".fi\n.SH DESCRIPTION\n"
              + roff(Help.description(command)));
      Help.sections(command)
          .forEach((heading, entries) -> page.append(roffSection(heading, entries)));
      pages.put("linreg-" + command.name() + ".1", page + ".SH SEE ALSO\nlinreg(1)\n");
    }
    return pages;
  }

  private static String start(String name, String summary, String synopsis) {
    return ".TH "
        + name.toUpperCase(Locale.ROOT)
        + " 1 \"\" \"linreg "
        + Versions.current().linreg()
        + "\"\n.SH NAME\n"
        + name
        + " \\- "
        + summary
        + "\n.SH SYNOPSIS\n"
        + roff(synopsis);
  }

  private static String roffSection(String heading, List<Help.Entry> entries) {
    return ".SH "
        + heading.toUpperCase(Locale.ROOT)
        + "\n"
        + entries.stream()
            .map(entry -> ".TP\n.B " + roff(entry.term()) + roff(entry.text()))
            .collect(joining());
  }

  private static String roff(String line) {
    return "\\&" + line.replace("\\", "\\e").replace("-", "\\-").replace("'", "\\(aq") + "\n";
  }
}
