package linreg.format.read;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import linreg.storage.Location;

/**
 * A file of the input, and the values that all its rows have, as from a folder named {@code
 * year=2024}.
 */
record FoundFile(Location location, Map<String, String> values) {
  private static final Pattern DIGITS = Pattern.compile("\\d+");

  /** With part2 before part10. */
  static List<Location> inOrder(List<Location> locations) {
    return locations.stream().sorted(Comparator.comparing(FoundFile::naturalKey)).toList();
  }

  static String naturalKey(Location location) {
    return DIGITS
        .matcher(location.uri().getPath().replaceFirst("/$", ""))
        .replaceAll(
            digits -> "0".repeat(Math.max(0, 20 - digits.group().length())) + digits.group());
  }
}
