package linreg.context;

import java.util.LinkedHashMap;
import java.util.Map;
import linreg.text.Words;

/**
 * Gathers warnings that may be said of each of many columns or files, so that many of one kind
 * become one.
 */
public final class SimilarWarnings {
  private static final int MOST_OF_A_KIND = 3;

  private final Map<String, Map<String, String>> byKind = new LinkedHashMap<>();

  /** {@code subject} is the column or file that the text is about. */
  public void add(String kind, String subject, String text) {
    byKind.computeIfAbsent(kind, key -> new LinkedHashMap<>()).putIfAbsent(subject, text);
  }

  public void report(Messages messages) {
    for (Map<String, String> texts : byKind.values()) {
      if (texts.size() <= MOST_OF_A_KIND) {
        texts.values().forEach(messages::warn);
      } else {
        messages.warn(
            texts.values().iterator().next()
                + " The same kind of fault is in "
                + Words.some(texts.keySet().stream().skip(1).toList(), 20)
                + ".");
      }
    }
    byKind.clear();
  }
}
