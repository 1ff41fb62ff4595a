package linreg.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DecimalsTest {
  /** The reference is the shortest rounding, by BigDecimal, that reads back as the same float. */
  @Test
  void aFloatIsReadAsItIsPrinted() {
    Random random = new Random(1);
    for (int i = 0; i < 50_000; i++) {
      float value = (float) (random.nextGaussian() * Math.pow(10, random.nextInt(-7, 7)));
      double expected =
          IntStream.rangeClosed(1, 9)
              .mapToObj(
                  digits ->
                      new BigDecimal(value).round(new MathContext(digits, RoundingMode.HALF_EVEN)))
              .filter(rounded -> Float.parseFloat(rounded.toString()) == value)
              .findFirst()
              .orElseThrow()
              .doubleValue();
      assertThat(Decimals.asPrinted(value)).isEqualTo(expected);
    }
    assertThat(Decimals.asPrinted(0.1f)).isEqualTo(0.1);
    assertThat(Decimals.asPrinted(Float.NaN)).isNaN();
  }
}
