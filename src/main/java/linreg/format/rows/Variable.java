package linreg.format.rows;

import java.util.Map;

/**
 * A column as its file declares it.
 *
 * @param label what the file says of it; empty if nothing
 * @param valueLabels the words for its codes, which are Doubles or Strings
 * @param role what it is known to be
 */
public record Variable(String name, String label, Map<Object, String> valueLabels, Role role) {
  /** What the file says beyond the cells. */
  public enum Role {
    PLAIN,
    CATEGORY,
    ROW_NAMES
  }

  public static Variable named(String name) {
    return new Variable(name, "", Map.of(), Role.PLAIN);
  }
}
