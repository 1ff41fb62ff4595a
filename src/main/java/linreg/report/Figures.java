package linreg.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import linreg.text.Decimals;
import org.jspecify.annotations.Nullable;

/** Numbers for people: enough digits, and an exponent only where plain digits would be too many. */
final class Figures {
  static final String NONE = "NA";
  static final String STARS = "Stars: *** p < 0.001, ** p < 0.01, * p < 0.05, . p < 0.1";

  private Figures() {}

  /** Five significant digits. */
  static String estimate(@Nullable Double value) {
    return significant(value, 5);
  }

  /** Trailing zeros are kept, as they are digits too. Whole digits are never rounded away. */
  static String significant(@Nullable Double value, int digits) {
    if (value == null || value == 0) {
      return value == null ? NONE : "0";
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits));
    int exponent = rounded.precision() - rounded.scale() - 1;
    if (exponent < -3 || exponent > 8) {
      return scientific(rounded, exponent, Math.min(digits, 4));
    }
    return exponent >= digits
        ? fixed(value, 0)
        : rounded.setScale(digits - 1 - exponent, RoundingMode.HALF_UP).toPlainString();
  }

  private static String scientific(BigDecimal value, int exponent, int digits) {
    BigDecimal mantissa = value.movePointLeft(exponent).setScale(digits - 1, RoundingMode.HALF_UP);
    if (mantissa.abs().compareTo(BigDecimal.TEN) >= 0) {
      return scientific(value, exponent + 1, digits);
    }
    return mantissa.toPlainString()
        + (exponent < 0 ? "e-" : "e+")
        + (Math.abs(exponent) < 10 ? "0" : "")
        + Math.abs(exponent);
  }

  /** For values of the data, where {@code 18} is better than {@code 18.000}. */
  static String datum(@Nullable Double value) {
    String text = estimate(value);
    boolean isExact =
        value != null
            && text.contains(".")
            && !text.contains("e")
            && Math.abs(Double.parseDouble(text) - value) <= 1e-14 * Math.abs(value);
    return isExact ? text.replaceFirst("\\.?0+$", "") : text;
  }

  /** Two decimals, as t and VIF are read. */
  static String statistic(@Nullable Double value) {
    return value == null
        ? NONE
        : Math.abs(value) >= 1e5
            ? significant(value, 2).contains("e") ? significant(value, 2) : fixed(value, 0)
            : fixed(value, 2);
  }

  static String fixed(double value, int decimals) {
    return new BigDecimal(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString();
  }

  /** R² keeps its digits as it nears 1. */
  static String share(@Nullable Double value) {
    if (value == null || value >= 1 || value < 0.9995) {
      return significant(value, 4);
    }
    return fixed(value, Math.min(10, 2 + (int) -Math.log10(1 - value)));
  }

  static String p(@Nullable Double value) {
    if (value == null || value < 1e-300) {
      return value == null ? NONE : "<1e-300";
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(2));
    return value < 0.001
        ? scientific(rounded, rounded.precision() - rounded.scale() - 1, 2)
        : fixed(value, 4);
  }

  static String test(@Nullable Double statistic, @Nullable Double p) {
    return significant(statistic, 4) + ", p " + p(p);
  }

  static String stars(@Nullable Double p) {
    return p == null || p >= 0.1 ? "" : p < 0.001 ? "***" : p < 0.01 ? "**" : p < 0.05 ? "*" : ".";
  }

  static String percent(double share) {
    return Decimals.brief(share * 100, 8) + "%";
  }
}
