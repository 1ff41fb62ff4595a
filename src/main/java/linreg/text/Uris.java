package linreg.text;

import java.net.URI;
import java.util.regex.Pattern;

/** Tells the address of a file on another system from a path. */
public final class Uris {
  private static final Pattern URI = Pattern.compile("(?s)(?:[a-zA-Z][\\w+.-]+://|hdfs:/).*");

  private Uris() {}

  public static boolean isUri(String name) {
    return URI.matcher(name).matches();
  }

  /** Also where it follows an option, as in {@code --test=s3a://bucket/test.csv}. */
  public static boolean isIn(String argument) {
    return argument.contains("://") || argument.contains("hdfs:/");
  }
}
