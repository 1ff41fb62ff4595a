package linreg.format.sheet;

import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the format of a cell makes of its number. */
enum NumberLook {
  PLAIN,
  DATE,
  /** A time of day too: a number of days. */
  DURATION,

  /** Days and hours without a year or a month: a duration if the number is small. */
  DAYS;

  private static final Pattern LITERAL =
      Pattern.compile("\"[^\"]*\"|\\[(?![hms]+])[^\\]]*]|[\\\\_*].|general");

  /** {@code code} is null for a format that Excel knows by its number. */
  static NumberLook of(int id, @Nullable String code) {
    if ((id >= 14 && id <= 17)
        || id == 22
        || (id >= 27 && id <= 31)
        || (id >= 34 && id <= 36)
        || (id >= 50 && id <= 58)) {
      return DATE;
    }
    if (code == null) {
      return (id >= 18 && id <= 21) || (id >= 45 && id <= 47) ? DURATION : PLAIN;
    }
    String letters = LITERAL.matcher(code.toLowerCase(Locale.ROOT)).replaceAll("");
    boolean hasClock = letters.contains("h") || letters.contains("s");
    if (letters.contains("y") || letters.contains("mmm")) {
      return DATE;
    }
    return letters.contains("d")
        ? (hasClock ? DAYS : DATE)
        : hasClock || letters.contains("[m") ? DURATION : PLAIN;
  }
}
