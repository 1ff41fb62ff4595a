package linreg.cli.complete;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import linreg.cli.Cli;
import linreg.cli.Commands;
import linreg.cli.InputOptions;
import linreg.cli.help.Help;
import linreg.context.Context;
import linreg.context.Failure;
import linreg.context.Messages;
import linreg.context.Terminal;
import linreg.engine.SparkSettings;
import linreg.engine.Workspace;
import linreg.format.read.Tables;
import linreg.model.Inspection;
import linreg.model.ModelReader;
import linreg.spark.SparkPipelines;
import linreg.storage.Location;
import linreg.storage.Storage;
import linreg.table.ReadOptions;
import linreg.text.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/** What may come next on a command line. It never starts Spark, and never reads a stream. */
public final class Completer {
  /**
   * A way to finish the last word.
   *
   * @param value the whole word, or what follows {@code --option=}
   * @param shown the part that is new, for a list
   * @param finished false if more follows in the same word, as after a directory
   */
  public record Candidate(
      String value, String shown, @Nullable String description, boolean finished) {}

  /** What a value is, by the label that help gives it. */
  enum Kind {
    PATH,
    MODEL,
    COLUMN,
    OTHER;

    static Kind of(ArgSpec argument) {
      String label = argument.paramLabel();
      if (label.startsWith("COL") || label.startsWith("INPUT")) {
        return COLUMN;
      }
      return label.equals("MODEL")
          ? MODEL
          : Set.of("DATA", "OUT", "FILE").contains(label) ? PATH : OTHER;
    }
  }

  private final Cli cli;
  private final Context context;

  public Completer(Cli cli, Context context) {
    this.cli = cli;
    // Notes on the file's dialect would land in the middle of the user's line.
    this.context =
        new Context(
            context.directory(),
            context.input(),
            OutputStream.nullOutputStream(),
            OutputStream.nullOutputStream(),
            Terminal.NONE,
            context.cancellation(),
            null);
  }

  /** For the last of {@code words}, which start with the command. */
  public List<Candidate> complete(List<String> words) {
    return complete(words, List.of());
  }

  /** {@code later} are the words after the cursor, where the file may be named. */
  public List<Candidate> complete(List<String> words, List<String> later) {
    String last = words.get(words.size() - 1);
    Commands commands = cli.commands();
    if (words.size() == 1 || words.get(0).equals("help")) {
      return commands.summaries().entrySet().stream()
          .filter(command -> command.getKey().startsWith(last))
          .map(
              command ->
                  new Candidate(command.getKey(), command.getKey(), command.getValue(), true))
          .toList();
    }
    if (!commands.names().contains(words.get(0))) {
      return List.of();
    }
    CommandSpec command = commands.spec(words.get(0));
    Map<String, List<String>> given =
        given(command, Stream.concat(words.stream().skip(1), later.stream()).toList());
    OptionSpec previous = command.optionsMap().get(words.get(words.size() - 2));
    if (previous != null && previous.arity().max() > 0) {
      return values(previous, last, given);
    }
    OptionSpec attached =
        last.contains("=") ? command.optionsMap().get(last.substring(0, last.indexOf('='))) : null;
    if (attached != null) {
      return values(attached, last.substring(last.indexOf('=') + 1), given);
    }
    boolean takesMore =
        !command.positionalParameters().isEmpty()
            && (command.positionalParameters().get(0).isMultiValue()
                || given.getOrDefault("", List.of()).size() <= 1);
    if (takesMore && !last.startsWith("-")) {
      return values(command.positionalParameters().get(0), last, given);
    }
    return command.options().stream()
        .filter(option -> !option.hidden() && option.longestName().startsWith(last))
        .map(
            option ->
                new Candidate(option.longestName(), option.longestName(), Help.brief(option), true))
        .toList();
  }

  /** The values on the line by option, and under "" those without one. */
  private static Map<String, List<String>> given(CommandSpec command, List<String> words) {
    Map<String, List<String>> given = new HashMap<>();
    for (int i = 0; i < words.size(); i++) {
      String[] parts = words.get(i).split("=", 2);
      OptionSpec option = command.optionsMap().get(parts[0]);
      String value =
          option == null
              ? words.get(i)
              : parts.length > 1
                  ? parts[1]
                  : option.arity().max() > 0 && i + 1 < words.size() ? words.get(++i) : "";
      given
          .computeIfAbsent(option == null ? "" : option.longestName(), key -> new ArrayList<>())
          .add(value);
    }
    return given;
  }

  private List<Candidate> values(ArgSpec argument, String typed, Map<String, List<String>> given) {
    return switch (Kind.of(argument)) {
      case PATH -> paths(typed, false);
      case MODEL -> paths(typed, true);
      case COLUMN -> columns(argument, typed, given);
      case OTHER ->
          Commands.choices(argument).stream()
              .filter(choice -> choice.startsWith(typed))
              .map(choice -> new Candidate(choice, choice, null, true))
              .toList();
    };
  }

  /** With {@code directories}, only those, and a saved model counts as finished. */
  public List<Candidate> paths(String typed, boolean directories) {
    String folder = typed.substring(0, typed.lastIndexOf('/') + 1);
    String start = typed.substring(folder.length());
    List<Candidate> found = new ArrayList<>();
    try (Storage storage = new Storage(context, Map.of())) {
      for (Location child :
          typed.contains("://")
              ? List.<Location>of()
              : storage.locate(folder.isEmpty() ? "." : folder).list()) {
        String name = child.fileName();
        if (name.startsWith(start)
            && (start.startsWith(".") || !name.startsWith("."))
            && isPlain(name)
            && (!directories || child.isDirectory())) {
          boolean model = directories && Files.isDirectory(Path.of(child.uri()).resolve("stages"));
          String end = child.isDirectory() && !model ? "/" : "";
          found.add(
              new Candidate(
                  folder + name + end, name + end, model ? "model" : null, end.isEmpty()));
        }
      }
    } catch (IOException | Failure ignored) {
      // Nothing to offer from a directory that cannot be read.
    }
    found.sort(Comparator.comparing(Candidate::value));
    return found;
  }

  private List<Candidate> columns(ArgSpec argument, String typed, Map<String, List<String>> given) {
    String label = argument.paramLabel();
    boolean fill = label.endsWith("=HOW");
    if (fill && typed.contains("=")) {
      String column = typed.substring(0, typed.lastIndexOf('=') + 1);
      return Stream.of("mean", "median", "mode")
          .filter(how -> (column + how).startsWith(typed))
          .map(how -> new Candidate(column + how, how, null, true))
          .toList();
    }
    boolean list = label.equals("COLS");
    String before = list ? typed.substring(0, typed.lastIndexOf(',') + 1) : "";
    String start = typed.substring(before.length()).toLowerCase(Locale.ROOT);
    String end = label.contains("=") ? "=" : "";
    List<String> taken = List.of(before.split(",", -1));
    Stream<Candidate> names =
        names(label.startsWith("INPUT"), given).stream()
            .filter(name -> isPlain(name) && !taken.contains(name))
            .map(name -> new Candidate(before + name + end, name, null, !list && end.isEmpty()));
    Stream<Candidate> blanket =
        fill
            ? Stream.of("mean", "median").map(how -> new Candidate(how, how, null, true))
            : Stream.empty();
    return Stream.concat(names, blanket)
        .filter(candidate -> candidate.shown.toLowerCase(Locale.ROOT).startsWith(start))
        .toList();
  }

  private List<String> names(boolean ofModel, Map<String, List<String>> given) {
    Function<String, List<String>> all = option -> given.getOrDefault(option, List.of());
    List<String> sources =
        (ofModel ? Stream.of("--model") : Stream.of("--csv", "--libsvm", ""))
            .flatMap(option -> all.apply(option).stream())
            .filter(name -> !name.isEmpty())
            .toList();
    if (sources.isEmpty()
        || Context.CallerStreams.covers(sources.get(0))
        || sources.get(0).contains("://")) {
      return List.of();
    }
    try (Workspace workspace =
        new Workspace(
            cli.engine(),
            SparkSettings.DEFAULT,
            context,
            new Messages(context, true),
            Workspace.SparkListener.NONE)) {
      Location source = workspace.storage().locate(sources.get(0));
      Location.Status status = source.status();
      if (ofModel) {
        return source.resolve(ModelReader.MANIFEST).exists()
            ? ModelReader.open(sources.get(0), workspace.storage(), new SparkPipelines(workspace))
                .inspect()
                .inputs()
                .stream()
                .map(Inspection.Input::name)
                .toList()
            : List.of();
      }
      if (status != null && !status.regular() && !status.directory()) {
        return List.of();
      }
      Stream<String> derived =
          all.apply("--derive").stream()
              .filter(definition -> definition.contains("="))
              .map(definition -> definition.split("=", 2)[0].strip());
      return Stream.concat(
              Tables.columnNames(workspace, sources.get(0), readOptions(given)).stream(), derived)
          .distinct()
          .toList();
    } catch (IOException | Failure | ParameterException unreadable) {
      return List.of();
    }
  }

  /** The options on the line that change what the header is. */
  private static ReadOptions readOptions(Map<String, List<String>> given) {
    List<String> arguments = new ArrayList<>();
    for (String option :
        List.of(
            "--format",
            "--member",
            "--sheet",
            "--block",
            "--encoding",
            "--delimiter",
            "--skip",
            "--header",
            "--no-header")) {
      given.getOrDefault(option, List.of()).stream()
          .limit(1)
          .forEach(value -> arguments.add(value.isEmpty() ? option : option + "=" + value));
    }
    return InputOptions.parse(arguments);
  }

  private static boolean isPlain(String name) {
    return Words.printable(name).equals(name);
  }
}
