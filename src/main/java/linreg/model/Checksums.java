package linreg.model;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;
import linreg.storage.Location;
import linreg.storage.ModelDirectory;

/** CRC-32 of every file of a pipeline, by its path within the model directory. */
final class Checksums {
  private Checksums() {}

  static Map<String, Long> of(Location directory) throws IOException {
    Map<String, Long> sums = new TreeMap<>();
    for (String part : List.of(ModelDirectory.METADATA, ModelDirectory.STAGES)) {
      if (directory.resolve(part).exists()) {
        collect(directory.resolve(part), part, sums);
      }
    }
    return sums;
  }

  static long of(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes);
    return crc.getValue();
  }

  private static void collect(Location location, String path, Map<String, Long> sums)
      throws IOException {
    if (!location.isDirectory()) {
      sums.put(path, of(location.readAll()));
      return;
    }
    for (Location child : location.list()) {
      if (!child.isAuxiliary()) {
        collect(child, path + "/" + child.fileName(), sums);
      }
    }
  }
}
