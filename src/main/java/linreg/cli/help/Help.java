package linreg.cli.help;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import linreg.context.Terminal;
import linreg.text.Words;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Help for a terminal, and the pieces that the manual is made of too. Examples come first. */
public final class Help {
  static final String TAGLINE = "Linear regression on any file, at any size, on Apache Spark.";

  private static final int TERM_WIDTH = 24;
  private static final int WIDEST = 100;

  /** An argument or option as it is typed, and what it does. */
  record Entry(String term, String text) {}

  private Help() {}

  public static String overview(Map<String, String> summaries, Terminal terminal) {
    List<String> examples =
        List.of(
            "describe housing.csv",
            "train housing.csv 'medv ~ rm + lstat + ptratio' --model house.model",
            "predict housing.csv --model house.model -o priced.csv");
    List<Entry> entries =
        summaries.entrySet().stream()
            .map(command -> new Entry(command.getKey(), command.getValue()))
            .toList();
    return TAGLINE
        + "\n\n"
        + examples(examples, terminal)
        + "\n"
        + terminal.bold("Usage:")
        + " linreg COMMAND [options]\n"
        + section("Commands", entries, 15, terminal)
        + "\n"
        + "linreg COMMAND --help shows a command's options, and linreg --version the\n"
        + "versions. linreg @FILE reads arguments from a file. The examples use the files\n"
        + "in linreg's examples directory.\n";
  }

  public static String of(CommandSpec command, Terminal terminal) {
    StringBuilder text =
        new StringBuilder(summary(command) + "\n\n" + examples(examples(command), terminal));
    text.append("\n" + terminal.bold("Usage:") + " " + synopsis(command) + "\n\n");
    text.append(
            String.join("\n", Words.wrap(description(command), Math.min(WIDEST, terminal.width()))))
        .append('\n');
    sections(command)
        .forEach(
            (heading, entries) -> text.append(section(heading, entries, TERM_WIDTH, terminal)));
    return text.toString();
  }

  private static String examples(List<String> examples, Terminal terminal) {
    return terminal.bold("Examples:")
        + "\n"
        + examples.stream().map(example -> "  linreg " + example + "\n").collect(joining());
  }

  private static String section(
      String heading, List<Entry> entries, int termWidth, Terminal terminal) {
    String indent = " ".repeat(termWidth + 2);
    StringBuilder text = new StringBuilder("\n" + terminal.bold(heading + ":") + "\n");
    for (Entry entry : entries) {
      String gap =
          entry.term.length() + 2 <= termWidth
              ? " ".repeat(termWidth - entry.term.length())
              : "\n" + indent;
      text.append(
          "  "
              + terminal.accent(entry.term)
              + gap
              + String.join(
                  "\n" + indent,
                  Words.wrap(entry.text, Math.min(WIDEST, terminal.width()) - indent.length()))
              + "\n");
    }
    return text.toString();
  }

  public static String summary(CommandSpec command) {
    return command.usageMessage().header()[0];
  }

  static String description(CommandSpec command) {
    return String.join(" ", command.usageMessage().description());
  }

  static String synopsis(CommandSpec command) {
    return "linreg " + command.name() + " " + command.usageMessage().customSynopsis()[0];
  }

  static List<String> examples(CommandSpec command) {
    return List.of(command.usageMessage().footer());
  }

  /** The command's own options first, then each shared group under its heading. */
  static Map<String, List<Entry>> sections(CommandSpec command) {
    Map<String, List<Entry>> sections = new LinkedHashMap<>(Map.of("Options", new ArrayList<>()));
    command
        .positionalParameters()
        .forEach(
            argument ->
                requireNonNull(sections.get("Options"))
                    .add(new Entry(argument.paramLabel(), argument.description()[0])));
    for (OptionSpec option : command.options()) {
      Heading heading =
          ((Field) option.userObject()).getDeclaringClass().getAnnotation(Heading.class);
      if (!option.hidden()) {
        String term =
            String.join(", ", option.names())
                + (option.arity().max() > 0 ? " " + labelOf(option) : "");
        sections
            .computeIfAbsent(
                heading == null ? "Options" : heading.value(), key -> new ArrayList<>())
            .add(new Entry(term, option.description()[0]));
      }
    }
    sections.values().removeIf(List::isEmpty);
    return sections;
  }

  /** The first clause of an option's description, for a list of completions. */
  public static String brief(OptionSpec option) {
    return option.description()[0].split("\\.( |$)|[;:] |, as in ", 2)[0];
  }

  /**
   * Completion tells a model's inputs from the data's columns by their label. To users, both are
   * columns.
   */
  public static String labelOf(ArgSpec argument) {
    return argument.paramLabel().replace("INPUT=", "COL=");
  }
}
