package linreg.text;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/** Numbers as data: the shortest text that reads back as the same double. */
public final class Decimals {
  private Decimals() {}

  public static String exact(double value) {
    if (value == Math.rint(value) && Math.abs(value) < 1e15) {
      return Long.toString((long) value);
    }
    // Before Java 19, Double.toString is slow and not always shortest.
    String text = NumberOutput.toString(value, true);
    if (text.indexOf('E') < 0) {
      return text;
    }
    double size = Math.abs(value);
    return size >= 1e-5 && size < 1e15
        ? new BigDecimal(text).stripTrailingZeros().toPlainString()
        : text.replace(".0E", "E").replace('E', 'e');
  }

  /** The double that a float is printed as: 0.1, where widening gives 0.10000000149. */
  public static double asPrinted(float value) {
    return Double.parseDouble(NumberOutput.toString(value, true));
  }

  /** Rounded for a sentence. */
  public static String brief(double value, int digits) {
    return Double.isFinite(value)
        ? exact(new BigDecimal(value).round(new MathContext(digits)).doubleValue())
        : "undefined";
  }

  /** Results say {@code null} where arithmetic says NaN or infinity. */
  public static @Nullable Double defined(double value) {
    return Double.isFinite(value) ? value + 0.0 : null;
  }
}
