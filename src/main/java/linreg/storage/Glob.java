package linreg.storage;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.PatternSyntaxException;

/** Shell-style patterns over local paths. */
public final class Glob {
  private Glob() {}

  public static boolean isPattern(String name) {
    return name.chars().anyMatch(c -> "*?[{".indexOf(c) >= 0);
  }

  static List<Location> expand(Location start, String pattern) throws IOException {
    List<Location> found = List.of(start);
    for (Path part : Path.of(pattern)) {
      List<Location> next = new ArrayList<>();
      for (Location directory : found) {
        if (directory.isDirectory()) {
          next.addAll(matches(directory, part.toString()));
        }
      }
      found = next;
    }
    return found;
  }

  private static List<Location> matches(Location directory, String part) throws IOException {
    Location literal = directory.resolve(part);
    if (literal.exists()) {
      return List.of(literal);
    }
    try {
      PathMatcher matcher = FileSystems.getDefault().getPathMatcher("glob:" + part);
      return directory.list().stream()
          .filter(child -> !child.isAuxiliary() && matcher.matches(Path.of(child.fileName())))
          .toList();
    } catch (PatternSyntaxException notAPattern) {
      return List.of();
    }
  }
}
