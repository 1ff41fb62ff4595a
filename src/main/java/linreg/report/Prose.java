package linreg.report;

import java.util.List;
import linreg.context.Terminal;
import linreg.text.Words;

/** Sentences and lists of figures, fitted to the terminal. */
final class Prose {
  private Prose() {}

  static String paragraph(String text, Terminal terminal) {
    return indented("", text, terminal);
  }

  /** Further lines line up under the text, after {@code lead}. */
  static String indented(String lead, String text, Terminal terminal) {
    int indent = Words.width(lead);
    return lead
        + String.join(
            "\n" + " ".repeat(indent), Words.wrap(Words.printable(text), terminal.width() - indent))
        + "\n";
  }

  /** Items on as few lines as they fit, none of them broken. */
  static String flow(List<String> items, String separator, Terminal terminal) {
    StringBuilder text = new StringBuilder();
    int used = 0;
    for (String item : items) {
      String safe = Words.shorten(Words.printable(item), terminal.width());
      if (used > 0) {
        boolean fits = used + separator.length() + Words.width(safe) <= terminal.width();
        text.append(fits ? separator : "\n");
        used = fits ? used + separator.length() : 0;
      }
      text.append(safe);
      used += Words.width(safe);
    }
    return text.toString();
  }

  /** Keeps text from being read as Markdown or HTML. */
  static String markdown(String text) {
    return Words.printable(text).replaceAll("[\\\\`*_|<>\\[\\]&~$]", "\\\\$0");
  }
}
