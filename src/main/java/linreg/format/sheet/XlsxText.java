package linreg.format.sheet;

import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Office Open XML spells a character that XML cannot hold as {@code _x000D_}. */
final class XlsxText {
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
  private static final Pattern NEEDS_ESCAPE =
      Pattern.compile("[\\x00-\\x08\\x0b-\\x1f\\ufffe\\uffff]|_(?=x\\p{XDigit}{4}_)");

  private XlsxText() {}

  static String unescape(String text) {
    return !text.contains("_x")
        ? text
        : ESCAPE
            .matcher(text)
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(code.group(1), 16))));
  }

  static String escape(String text) {
    return NEEDS_ESCAPE
        .matcher(text)
        .replaceAll(
            character ->
                "_x"
                    + HexFormat.of().withUpperCase().toHexDigits(character.group().charAt(0))
                    + "_");
  }
}
