package linreg.report.plot;

import linreg.text.Words;

/** Keeps text from being read as HTML or SVG. */
public final class Markup {
  private Markup() {}

  public static String escape(String text) {
    return Words.printable(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }
}
