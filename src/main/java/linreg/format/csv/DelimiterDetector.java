package linreg.format.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses the delimiter that cuts a sample into the most even rows with the most numbers. */
final class DelimiterDetector {
  /** Of two that fit equally well, the earlier wins. */
  private static final List<Character> CANDIDATES = List.of('\t', ';', '|', ',');

  private static final int LINES = 100;
  private static final double TIE = 0.02;

  private DelimiterDetector() {}

  static char choose(Sample.Text text) {
    String start =
        new String(
            text.bytes(), text.from(), Math.min(text.to() - text.from(), 1 << 16), ISO_8859_1);
    Sample best = null;
    double bestScore = 0;
    for (char candidate : CANDIDATES) {
      if (start.indexOf(candidate) >= 0) {
        Sample sample = text.cut(Syntax.of(candidate), LINES);
        double score =
            evenness(sample) < 0.4
                ? 0
                : evenness(sample) + numberShare(sample) - misfit(sample, best);
        if (score > bestScore + TIE) {
          best = sample;
          bestScore = score;
        }
      }
    }
    if (best == null || numberShare(best) == 0) {
      Sample blanks = text.cut(Syntax.of(Syntax.BLANKS), LINES);
      boolean headerFits =
          !blanks.lines().isEmpty()
              && blanks.lines().get(0).cells().size() > 1
              && (best == null || blanks.lines().get(0).cells().size() >= blanks.usualFields() - 1);
      if (headerFits && evenness(blanks) >= 0.6 && numberShare(blanks) > 0) {
        return Syntax.BLANKS;
      }
    }
    if (best == null) {
      return ',';
    }
    return best.syntax().delimiter() == ',' && isOneColumnOfDecimals(text, best)
        ? ';'
        : best.syntax().delimiter();
  }

  /** The share of lines with the usual number of fields, if that is more than one. */
  private static double evenness(Sample sample) {
    List<Sample.Line> lines =
        sample.lines().stream().dropWhile(line -> line.cells().size() == 1).toList();
    int usual = new Sample(sample.syntax(), lines, true).usualFields();
    if (usual < 2 || (lines.size() == 1 && sample.lines().size() > 2)) {
      return 0;
    }
    double titles = Math.min(5, sample.lines().size() - lines.size());
    return lines.stream().filter(line -> line.cells().size() == usual).count()
        / (sample.lines().size() - titles * 0.9);
  }

  /**
   * Cutting {@code 1,5;2,5} at commas makes numbers too, but leaves the true delimiter in a cell.
   */
  private static double misfit(Sample sample, @Nullable Sample earlier) {
    return earlier != null && evenness(earlier) >= evenness(sample) && numberShare(earlier) > 0
        ? 1
        : 0;
  }

  private static double numberShare(Sample sample) {
    List<String> cells =
        sample.lines().stream()
            .skip(sample.lines().size() / 2)
            .limit(20)
            .flatMap(line -> line.cells().stream().limit(50))
            .filter(cell -> !cell.isEmpty())
            .toList();
    return cells.isEmpty()
        ? 0
        : (double) cells.stream().filter(Sample::isNumber).count() / cells.size();
  }

  /** One name above lines such as {@code 1,5}. */
  private static boolean isOneColumnOfDecimals(Sample.Text text, Sample byCommas) {
    return byCommas.lines().get(0).cells().size() == 1
        && text.cut(Syntax.of(';'), LINES).lines().stream()
            .skip(1)
            .allMatch(line -> Sample.isNumber(line.cell(0)));
  }
}
