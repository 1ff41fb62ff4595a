package linreg.format.csv;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the first bytes of a table show.
 *
 * @param aliases other ways to ask for a column, each with its place
 * @param remarks what is not the plain case, for one note
 * @param doubt a guess that the user must hear about
 * @param firstLines of the sample, for advice when it seems to have been misread
 */
record Detection(
    Dialect dialect,
    Map<String, Integer> aliases,
    List<String> remarks,
    @Nullable String doubt,
    List<Line> firstLines) {
  /** The rows of the sample that are surely data. */
  long dataRows() {
    return firstLines.stream()
        .filter(
            line ->
                line.start.offset() >= dialect.layout().data().offset()
                    && dialect.layout().body().fits(line))
        .count();
  }
}
