package linreg.text;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import org.jline.utils.WCWidth;

/** Text as it is shown to a person: safe for a terminal, measured in its cells. */
public final class Words {
  private static final int LISTED = 8;

  private Words() {}

  /** Escapes control characters and those that reorder a line. */
  public static String printable(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\n' || c == '\r' || c == '\t') {
        safe.append(c == '\n' ? "\\n" : c == '\r' ? "\\r" : "\\t");
      } else if (Character.isISOControl(c)
          || (c >= 0x2028 && c <= 0x202e)
          || (c >= 0x2066 && c <= 0x2069)) {
        safe.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        safe.append(c);
      }
    }
    return safe.toString();
  }

  public static String quote(String value) {
    return "'" + printable(shorten(value, 100)) + "'";
  }

  /** Terminal cells: two for a CJK character, none for a combining mark. */
  public static int width(String text) {
    int width = 0;
    for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
      int c = text.codePointAt(i);
      width += c < 0x300 ? 1 : Math.max(0, WCWidth.wcwidth(c));
    }
    return width;
  }

  /** Cuts out the middle, as long names tend to differ at their ends. */
  public static String shorten(String text, int width) {
    if (width(text) <= width) {
      return text;
    }
    int head = 0;
    while (width(text.substring(0, text.offsetByCodePoints(head, 1))) <= width / 2) {
      head = text.offsetByCodePoints(head, 1);
    }
    int room = width - 1 - width(text.substring(0, head));
    int tail = text.length();
    while (width(text.substring(text.offsetByCodePoints(tail, -1))) <= room) {
      tail = text.offsetByCodePoints(tail, -1);
    }
    return text.substring(0, head) + "…" + text.substring(tail);
  }

  public static List<String> wrap(String text, int width) {
    List<String> lines = new ArrayList<>();
    String line = null;
    for (String word : text.split(" ", -1)) {
      if (line != null && width(line) + 1 + width(word) > width) {
        lines.add(line);
        line = null;
      }
      line = line == null ? word : line + " " + word;
    }
    lines.add(requireNonNullElse(line, ""));
    return lines;
  }

  /** As in {@code 1 row} and {@code 20,640 rows}. */
  public static String count(long number, String noun) {
    return grouped(number) + " " + noun + (number == 1 ? "" : "s");
  }

  public static String grouped(long number) {
    StringBuilder digits = new StringBuilder(Long.toString(number));
    for (int i = digits.length() - 3; i > (number < 0 ? 1 : 0); i -= 3) {
      digits.insert(i, ',');
    }
    return digits.toString();
  }

  /** The first few items, and how many more there are. */
  public static String some(Collection<String> items) {
    return some(items, LISTED);
  }

  public static String some(Collection<String> items, int limit) {
    String shown = items.stream().limit(limit).map(Words::printable).collect(joining(", "));
    return items.size() <= limit
        ? shown
        : shown + " and " + grouped(items.size() - limit) + " more";
  }

  /** Two indented lines: the text around {@code offset}, and a caret under that place. */
  public static String pointAt(String text, int offset) {
    int place = Math.max(0, Math.min(offset, text.length()));
    int from = Math.max(0, place - 50);
    String before = (from > 0 ? "…" : "") + printable(text.substring(from, place));
    String after = printable(text.substring(place, Math.min(text.length(), from + 66)));
    return "  " + before + after + "\n  " + " ".repeat(width(before)) + "^";
  }

  /** An order that is the same in every locale, and that of the texts' UTF-8 bytes. */
  public static int compareByCodePoint(String a, String b) {
    for (int i = 0; i < Math.min(a.length(), b.length()); i++) {
      if (a.charAt(i) != b.charAt(i)) {
        return Integer.compare(a.codePointAt(i), b.codePointAt(i));
      }
    }
    return a.length() - b.length();
  }
}
