package linreg.engine;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What {@code --master} and {@code --conf} ask for. */
public record SparkSettings(@Nullable String master, Map<String, String> conf) {
  public static final SparkSettings DEFAULT = new SparkSettings(null, Map.of());

  /** Whether spark-submit, or a cluster manager on its behalf, has started this process. */
  public static boolean isSubmitted() {
    return System.getProperty("spark.app.submitTime") != null;
  }

  /** What spark-submit hands to its application: system properties. */
  public static SparkSettings submitted() {
    Map<String, String> conf = new HashMap<>();
    for (String key : System.getProperties().stringPropertyNames()) {
      if (key.startsWith("spark.")) {
        conf.put(key, System.getProperty(key));
      }
    }
    return new SparkSettings(null, conf);
  }

  /** These settings, with {@code defaults} where they are silent. */
  public SparkSettings over(SparkSettings defaults) {
    Map<String, String> merged = new HashMap<>(defaults.conf);
    merged.putAll(conf);
    return new SparkSettings(master != null ? master : defaults.master, merged);
  }

  /** Whether the user said where Spark runs, so that even a small input goes there. */
  public boolean namesMaster() {
    return master != null || conf.containsKey("spark.master");
  }

  public String masterUrl() {
    return master != null ? master : conf.getOrDefault("spark.master", "local[*]");
  }

  public boolean isLocal() {
    return masterUrl().equals("local") || masterUrl().startsWith("local[");
  }

  @Override
  public String toString() {
    return masterUrl() + " with " + conf.keySet();
  }
}
