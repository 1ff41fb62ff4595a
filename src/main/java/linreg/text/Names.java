package linreg.text;

import java.text.Normalizer;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** Finds the name that a user meant. */
public final class Names {
  private Names() {}

  /** The exact match, else the one match that ignores case and spacing, else -1. */
  public static int find(String wanted, List<String> names) {
    int exact = names.indexOf(wanted);
    if (exact >= 0) {
      return exact;
    }
    String key = loose(wanted);
    int found = -1;
    for (int i = 0; i < names.size(); i++) {
      if (loose(names.get(i)).equals(key)) {
        if (found >= 0) {
          return -1;
        }
        found = i;
      }
    }
    return found;
  }

  /** A sentence with a leading blank that offers the nearest name, or nothing if none is near. */
  public static String suggestion(String wanted, Collection<String> names) {
    return nearest(wanted, names)
        .map(name -> " Did you mean " + Words.quote(name) + "?")
        .orElse("");
  }

  public static Optional<String> nearest(String wanted, Collection<String> names) {
    String key = loose(wanted);
    String best = null;
    double bestDistance = Math.max(1, key.length() / 3) + 1;
    for (String name : names) {
      String candidate = loose(name);
      double distance =
          Math.abs(key.length() - candidate.length()) < bestDistance
              ? edits(key, candidate)
              : bestDistance;
      if (key.length() >= 3 && candidate.contains(key)) {
        distance = Math.min(distance, 1.5);
      }
      if (distance < bestDistance && distance < key.length()) {
        best = name;
        bestDistance = distance;
      }
    }
    return Optional.ofNullable(best);
  }

  /** {@code name}, or the first of {@code name_2}, {@code name_3}, … that is free. */
  public static String unused(String name, Collection<String> taken) {
    String candidate = name;
    for (int i = 2; taken.contains(candidate); i++) {
      candidate = name + "_" + i;
    }
    return candidate;
  }

  private static String loose(String name) {
    StringBuilder key = new StringBuilder();
    Normalizer.normalize(name, Normalizer.Form.NFC)
        .codePoints()
        .filter(c -> !Character.isWhitespace(c) && !Character.isSpaceChar(c))
        .forEach(c -> key.appendCodePoint(Character.toLowerCase(c)));
    return key.toString();
  }

  /** Edit distance in which swapping two neighbours is one edit. */
  private static int edits(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
