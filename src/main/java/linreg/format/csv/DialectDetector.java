package linreg.format.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import linreg.format.bytes.ByteWindow;
import linreg.table.NumberStyle;
import linreg.table.ReadOptions;
import linreg.text.Words;
import org.jspecify.annotations.Nullable;

/** Finds a file's dialect from its first bytes. It needs neither Spark nor a file system. */
public final class DialectDetector {
  private static final int MOST_LINES = 5000;
  private static final Pattern SEPARATOR_LINE =
      Pattern.compile("(?i)\"?sep=([^\\r\\n])\"?[,;\\t]*(?:\\r\\n|\\r|\\n)");

  /** What kind of text the bytes are. */
  public enum Origin {
    DELIMITED,
    POINTS,
    SHEET
  }

  private final String name;
  private final byte[] bytes;
  private final ReadOptions options;
  private final Origin origin;
  private final List<String> remarks = new ArrayList<>();
  private int from;
  private long line = 1;

  private DialectDetector(String name, byte[] bytes, ReadOptions options, Origin origin) {
    this.name = name;
    this.bytes = bytes;
    this.options = options;
    this.origin = origin;
  }

  /**
   * Empty if the sample holds no record.
   *
   * @param whole whether the sample is all of the file
   */
  static Optional<Dialect> detect(
      String name, byte[] sample, boolean whole, ReadOptions options, Origin origin) {
    return new DialectDetector(name, sample, options, origin).detect(whole);
  }

  private Optional<Dialect> detect(boolean whole) {
    int to = bytes.length;
    while (!whole
        && to > 0
        && bytes[to - 1] != '\n'
        && (bytes[to - 1] != '\r' || to == bytes.length)) {
      to--;
    }
    boolean marked = TextEncodings.startsWith(bytes, 0xef, 0xbb, 0xbf);
    from = marked ? Math.min(3, to) : 0;
    Charset shown =
        options.layout().encoding() != null
            ? options.layout().encoding()
            : marked ? UTF_8 : TextEncodings.detect(bytes, to);
    Charset charset = requireNonNullElse(shown, UTF_8);
    if (options.layout().encoding() == null && !charset.equals(UTF_8)) {
      remarks.add(charset.name() + " (--encoding)");
    }
    Character declared = separatorLine(to);
    skipLines(to);
    Sample sample =
        cut(
            new Sample.Text(bytes, from, to, line, charset),
            options.layout().delimiter() != null ? options.layout().delimiter() : declared);
    if (sample.lines().isEmpty()) {
      if (whole) {
        // Says what is wrong with a first record that is there but broken.
        new RecordScanner(ByteWindow.over(bytes, from, to), sample.syntax(), name, line).next();
      }
      return Optional.empty();
    }
    TableLayout layout =
        origin == Origin.POINTS ? pointsLayout(sample) : TableLayout.of(sample, options);
    List<Sample.Line> table = sample.lines().subList(layout.titles(), sample.lines().size());
    List<Sample.Line> data = table.subList(layout.hasHeader() ? 1 : 0, table.size());
    DecimalMarkVote vote = DecimalMarkVote.of(data, sample.syntax());
    describe(layout, vote);
    Sample.Line first = table.get(0);
    return Optional.of(
        new Dialect(
            charset.name(),
            shown != null,
            sample.syntax(),
            origin == Origin.POINTS ? options.cellsWithPoint() : options.cells(vote.style()),
            layout.hasHeader(),
            layout.header(),
            data.stream().filter(row -> Sample.isNumber(row.cell(0))).limit(20).count() * 2
                >= Math.min(40, data.size()),
            options.keepsEmptyRows(),
            layout.hasHeader() ? first.nextOffset() : first.offset(),
            layout.hasHeader() ? first.nextNumber() : first.number(),
            List.copyOf(remarks),
            doubt(vote)));
  }

  private @Nullable Character separatorLine(int to) {
    Matcher declared =
        SEPARATOR_LINE.matcher(new String(bytes, from, Math.min(200, to - from), ISO_8859_1));
    if (!declared.lookingAt()
        || declared.group(1).charAt(0) > 0x7e
        || declared.group(1).equals("\"")) {
      return null;
    }
    from += declared.end();
    line++;
    remarks.add("a sep= line");
    return declared.group(1).charAt(0);
  }

  private void skipLines(int to) {
    ByteWindow window = ByteWindow.over(bytes, from, to);
    while (options.layout().skip() != null
        && line <= options.layout().skip()
        && !window.isExhausted()) {
      window.position = window.afterLineEnd(window.lineEnd());
      line++;
    }
    from = (int) window.offset();
  }

  private Sample cut(Sample.Text text, @Nullable Character given) {
    if (origin != Origin.DELIMITED) {
      return text.cut(
          new Syntax(origin == Origin.POINTS ? Syntax.POINTS : ',', false, origin == Origin.SHEET),
          MOST_LINES);
    }
    char delimiter = given != null ? given : DelimiterDetector.choose(text);
    Sample sample = text.cut(Syntax.of(delimiter), MOST_LINES);
    if (given == null && delimiter != ',' && sample.usualFields() > 1) {
      remarks.add("fields split at " + sample.syntax().describe() + " (--delimiter)");
    }
    if (!sample.clean() && new String(bytes, ISO_8859_1).contains("\\\"")) {
      Sample escaped = text.cut(new Syntax(delimiter, true, false), MOST_LINES);
      if (escaped.clean()) {
        remarks.add("quotes escaped by backslashes");
        return escaped;
      }
    }
    return sample;
  }

  private static TableLayout pointsLayout(Sample sample) {
    List<String> names =
        IntStream.range(0, sample.usualFields()).mapToObj(i -> i == 0 ? "label" : "x" + i).toList();
    int comments =
        (int)
            sample.lines().stream()
                .limit(sample.lines().size() - 1L)
                .takeWhile(row -> row.cell(0).startsWith("#"))
                .count();
    return new TableLayout(comments, false, names, 0);
  }

  private void describe(TableLayout layout, DecimalMarkVote vote) {
    if (options.spelling().decimal() == null && vote.style() == NumberStyle.COMMA) {
      remarks.add("decimal comma (--decimal)");
    }
    if (vote.dressing()) {
      remarks.add("numbers with thousands separators, currency or percent signs");
    }
    if (layout.titles() > 0) {
      remarks.add(Words.count(layout.titles(), "title row") + " (--skip)");
    }
    if (options.layout().header() == null && origin != Origin.POINTS) {
      if (!layout.hasHeader()) {
        remarks.add(
            "no header, so the columns are c1 to c" + layout.header().size() + " (--header)");
      } else if (layout.header().stream().anyMatch(Sample::isNumber)) {
        remarks.add("a header with numbers as names (--no-header)");
      }
    }
    if (layout.emptyColumns() > 0) {
      remarks.add(Words.count(layout.emptyColumns(), "empty trailing column"));
    }
  }

  private @Nullable String doubt(DecimalMarkVote vote) {
    if (vote.doubtful() == null || options.spelling().decimal() != null) {
      return null;
    }
    boolean comma = vote.style() == NumberStyle.COMMA;
    return name
        + " "
        + vote.doubtful()
        + ", and nothing shows whether that mark is for decimals or thousands. The "
        + (comma ? "comma" : "point")
        + " was taken as the decimal mark; if that is wrong, add --decimal "
        + (comma ? "point." : "comma.");
  }
}
