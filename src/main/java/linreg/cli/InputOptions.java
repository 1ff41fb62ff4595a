package linreg.cli;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import linreg.cli.help.Heading;
import linreg.context.Failure;
import linreg.format.read.Tables;
import linreg.score.Scorer;
import linreg.table.DateStyle;
import linreg.table.NumberStyle;
import linreg.table.ReadOptions;
import linreg.table.Table;
import linreg.text.Names;
import linreg.text.Secrets;
import linreg.text.Words;
import linreg.transform.Derivation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** DATA, and how to read it. */
@Heading("Reading")
public final class InputOptions {
  private static final Map<String, Character> DELIMITER_NAMES =
      Map.of(
          "tab",
          '\t',
          "\\t",
          '\t',
          "comma",
          ',',
          "semicolon",
          ';',
          "bar",
          '|',
          "pipe",
          '|',
          "space",
          ' ',
          "blank",
          ' ',
          "blanks",
          ' ',
          "whitespace",
          ' ');

  @Parameters(
      arity = "0..1",
      paramLabel = "DATA",
      description = "A file, a directory of parts, a quoted glob, a Hadoop URI, or - for stdin.")
  @Nullable String data;

  @Option(names = "--csv", paramLabel = "DATA", description = "DATA, as delimited text.")
  @Nullable String csv;

  @Option(names = "--libsvm", paramLabel = "DATA", description = "DATA, as LIBSVM.")
  @Nullable String libsvm;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "csv, libsvm, points, parquet, json, xlsx, xls, ods, arff, stata, spss or sas. Default:"
              + " detected, as all below are.")
  ReadOptions.@Nullable Format format;

  @Option(
      names = "--member",
      paramLabel = "NAME",
      description =
          "The file within a zip archive, or the key that holds the rows of a JSON object.")
  @Nullable String member;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The sheet of a workbook. Default: the first that holds a table.")
  @Nullable String sheet;

  @Option(
      names = "--block",
      paramLabel = "N",
      description =
          "Which of several tables in the file to read, counted from 1; or all, to read their rows"
              + " as one table.")
  @Nullable String block;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Such as utf-8, utf-16, windows-1252, gbk or shift-jis.")
  @Nullable String encoding;

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      description = "One character, or tab, or blanks.")
  @Nullable String delimiter;

  @Option(names = "--decimal", paramLabel = "point|comma", description = "The decimal mark.")
  @Nullable String decimal;

  @Option(names = "--header", description = "The first row holds the names.")
  boolean header;

  @Option(names = "--no-header", description = "It does not; the columns are c1, c2, and so on.")
  boolean noHeader;

  @Option(names = "--skip", paramLabel = "N", description = "Pass over the first N lines.")
  @Nullable Integer skip;

  @Option(
      names = "--date-order",
      paramLabel = "dmy|mdy",
      description = "What 01/02/2024 means, where no date shows it.")
  @Nullable String dateOrder;

  @Option(
      names = "--na",
      paramLabel = "TOKEN",
      description = "Another spelling of a missing value. Repeatable.")
  List<String> missing = new ArrayList<>();

  @Option(
      names = "--no-default-na",
      description = "Only an empty cell is missing, and not NA, null or ?.")
  boolean noDefaultMissing;

  @Option(
      names = "--categorical",
      paramLabel = "COLS",
      description = "Take these columns as categories.")
  List<String> categorical = new ArrayList<>();

  @Option(
      names = "--numeric",
      paramLabel = "COLS",
      description =
          "Take these columns as numbers. A unit and flags are dropped, and k, M and B multiply.")
  List<String> numeric = new ArrayList<>();

  @Option(
      names = "--skip-bad-rows",
      description = "Drop rows with a bad cell or the wrong number of fields.")
  boolean skipBadRows;

  /** What these arguments say about reading, apart from any command. */
  public static ReadOptions parse(List<String> arguments) {
    InputOptions input = new InputOptions();
    if (!arguments.isEmpty()) {
      new CommandLine(input)
          .setCaseInsensitiveEnumValuesAllowed(true)
          .parseArgs(arguments.toArray(String[]::new));
    }
    return input.options();
  }

  boolean isGiven() {
    return data != null || csv != null || libsvm != null;
  }

  String name() {
    List<String> names = Stream.of(data, csv, libsvm).filter(Objects::nonNull).toList();
    Usage.refuse(names.isEmpty(), "DATA is missing: name a file, or - for stdin.");
    Usage.refuse(
        names.size() > 1,
        "DATA is given twice, as "
            + Words.some(names.stream().map(Secrets::inUris).toList())
            + ". Several files go in one directory or one quoted glob.");
    return names.get(0);
  }

  void validate() {
    name();
    options();
  }

  ReadOptions options() {
    ReadOptions.Format named =
        csv != null ? ReadOptions.Format.CSV : libsvm != null ? ReadOptions.Format.LIBSVM : null;
    Usage.refuse(
        named != null && format != null && named != format,
        "--format contradicts " + (csv != null ? "--csv." : "--libsvm."));
    Usage.refuse(header && noHeader, "--header and --no-header contradict each other.");
    Usage.refuse(skip != null && skip < 0, "--skip cannot be negative.");
    Usage.require(
        dateOrder == null || dateOrder.matches("(?i)dmy|mdy"), "--date-order takes dmy or mdy.");
    return new ReadOptions(
        named != null ? named : format,
        new ReadOptions.Choice(member, sheet, block()),
        new ReadOptions.Layout(
            charset(), delimiter(), (header || noHeader) ? Boolean.valueOf(header) : null, skip),
        new ReadOptions.Spelling(
            decimal(),
            dateOrder == null ? null : DateStyle.Order.valueOf(dateOrder.toUpperCase(Locale.ROOT)),
            missing,
            !noDefaultMissing),
        new ReadOptions.Types(categorical, numeric, List.of(), Map.of()),
        skipBadRows,
        false);
  }

  private @Nullable Integer block() {
    if (block == null) {
      return null;
    }
    Usage.require(
        block.matches("all|[1-9]\\d{0,8}"),
        "--block takes a number from 1, or all, not " + Words.quote(block) + ".");
    return block.equals("all") ? ReadOptions.Choice.ALL_BLOCKS : Integer.parseInt(block);
  }

  private @Nullable Charset charset() {
    if (encoding == null) {
      return null;
    }
    try {
      return Charset.forName(
          encoding
              .replaceFirst("(?i)^utf-?8-(sig|bom)$", "utf-8")
              .replaceFirst("(?i)^latin-", "latin")
              .replaceFirst("(?i)^utf-?16-?([lb]e)$", "utf-16$1"));
    } catch (IllegalArgumentException e) {
      throw Failure.usage(
          "--encoding: there is no encoding "
              + Words.quote(encoding)
              + "."
              + Names.suggestion(encoding, Charset.availableCharsets().keySet()));
    }
  }

  private @Nullable Character delimiter() {
    if (delimiter == null) {
      return null;
    }
    Character named = DELIMITER_NAMES.get(delimiter.toLowerCase(Locale.ROOT));
    Usage.require(
        named != null || delimiter.matches("[\\x01\\t\\x1c-\\x7e&&[^\"]]"),
        "--delimiter takes one ASCII character other than a quote, or tab, or blanks, not "
            + Words.quote(delimiter)
            + ".");
    return named != null ? named : Character.valueOf(delimiter.charAt(0));
  }

  private @Nullable NumberStyle decimal() {
    if (decimal == null) {
      return null;
    }
    Usage.require(
        decimal.matches("[.,]|point|dot|comma"),
        "--decimal takes point or comma, not " + Words.quote(decimal) + ".");
    return decimal.matches(",|comma") ? NumberStyle.COMMA : NumberStyle.POINT;
  }

  /** Keeps outputs from replacing the input, so it comes before they are claimed. */
  void protect(Invocation call) {
    call.workspace().storage().protect(name());
  }

  Table open(Invocation call) {

    return Tables.open(call.workspace(), name(), options());
  }

  /** For a command with these values of {@code --derive}. */
  Table open(Invocation call, List<String> derivations) {
    return Tables.open(
        call.workspace(),
        name(),
        options().deriving(derivations.stream().map(Derivation::nameIn).toList()));
  }

  Table openFor(Scorer scorer) {
    return scorer.open(name(), options());
  }
}
