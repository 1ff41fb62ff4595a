package linreg.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/** Numbers as data: the shortest text that reads back as the same double. */
public final class Decimals {
  /** Beyond 15 digits a double would merge different identifiers. */
  public static final double EXACT_BELOW = 1e15;

  /** So many digits always survive being stored as a float. */
  private static final int FLOAT_DIGITS = 6;

  private static final double LOG10_OF_2 = Math.log10(2);
  private static final double[] POWERS_OF_TEN = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12
  };

  private Decimals() {}

  public static String exact(double value) {
    if (value == Math.rint(value) && Math.abs(value) < EXACT_BELOW) {
      return Long.toString((long) value);
    }
    // Before Java 19, Double.toString is slow and not always shortest.
    String text = NumberOutput.toString(value, true);
    if (text.indexOf('E') < 0) {
      return text;
    }
    double size = Math.abs(value);
    return size >= 1e-5 && size < EXACT_BELOW
        ? new BigDecimal(text).stripTrailingZeros().toPlainString()
        : text.replace(".0E", "E").replace('E', 'e');
  }

  /** Writes {@link #exact}; false, and nothing is written, unless the number is finite. */
  public static boolean write(double value, OutputStream out) throws IOException {
    if (Double.isFinite(value)) {
      out.write(exact(value).getBytes(ISO_8859_1));
    }
    return Double.isFinite(value);
  }

  /** The double that a float is printed as: 0.1, where widening gives 0.10000000149. */
  public static double asPrinted(float value) {
    // Rounding to ever more decimals is far quicker than printing. A float times one of these
    // powers is exact in a double.
    int fewestDecimals =
        FLOAT_DIGITS - 1 - (int) Math.floor((Math.getExponent(value) + 1) * LOG10_OF_2);
    for (int decimals = fewestDecimals;
        decimals >= 0 && decimals < POWERS_OF_TEN.length;
        decimals++) {
      double rounded = Math.rint(value * POWERS_OF_TEN[decimals]) / POWERS_OF_TEN[decimals];
      if ((float) rounded == value) {
        return rounded;
      }
    }
    return value == 0 ? value : Double.parseDouble(NumberOutput.toString(value, true));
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
