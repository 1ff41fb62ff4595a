package linreg.text;

import java.text.Normalizer;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Finds the name that a user meant. */
public final class Names {
  private static final char FIRST_COMBINING_MARK = 0x300;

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
              ? new DamerauLevenshteinDistance().apply(key, candidate)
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

  /** In Unicode's form NFC, in which a letter with an accent is one character. */
  public static String composed(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= FIRST_COMBINING_MARK) {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
      }
    }
    return text;
  }

  /** The form NFD, which macOS gives file names: each accent follows its letter. */
  public static String decomposed(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFD);
  }

  private static String loose(String name) {
    StringBuilder key = new StringBuilder();
    composed(name)
        .codePoints()
        .filter(c -> !Character.isWhitespace(c) && !Character.isSpaceChar(c))
        .forEach(c -> key.appendCodePoint(Character.toLowerCase(c)));
    return key.toString();
  }
}
