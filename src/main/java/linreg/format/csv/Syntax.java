package linreg.format.csv;

import java.io.Serializable;
import linreg.text.Words;

/**
 * What it takes to cut bytes into fields.
 *
 * @param delimiter an ASCII character, {@link #BLANKS} or {@link #POINTS}
 * @param backslashes whether {@code \"} is a quote within quotes, as Spark writes it
 * @param sheet whether a "line" is a whole record, as in the rows of a spreadsheet
 */
record Syntax(char delimiter, boolean backslashes, boolean sheet) implements Serializable {
  /** Runs of spaces and tabs. */
  static final char BLANKS = ' ';

  /** Runs of blanks and commas. */
  static final char POINTS = '\u0002';

  static Syntax of(char delimiter) {
    return new Syntax(delimiter, false, false);
  }

  boolean splitsAtRuns() {
    return delimiter == BLANKS || delimiter == POINTS;
  }

  String describe() {
    return switch (delimiter) {
      case ';' -> "semicolons";
      case '\t' -> "tabs";
      case '|' -> "bars";
      case BLANKS -> "blanks";
      default -> Words.quote(String.valueOf(delimiter));
    };
  }
}
