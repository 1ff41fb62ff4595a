package linreg.model;

import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import linreg.context.Failure;
import linreg.engine.Workspace;
import linreg.storage.Location;
import linreg.text.Json;
import linreg.text.Secrets;

/** Opens a model directory, which is somebody else's data until it has passed the checks here. */
public final class ModelReader {
  private ModelReader() {}

  /** A model that linreg saved is read without Spark. */
  public static SavedModel open(Workspace workspace, String name) {
    try {
      Location directory = workspace.storage().locateSaved(name);
      if (!directory.exists()) {
        throw Failure.data(
            "there is no model "
                + directory.name()
                + ". Save one with train --model "
                + directory.name()
                + ".");
      }
      if (directory.isDirectory() && directory.resolve(Manifest.FILE_NAME).exists()) {
        Manifest manifest = readManifest(directory);
        verify(directory, manifest);
        return new SavedModel.Own(directory.name(), manifest);
      }
      if (!directory.isDirectory()
          || (!directory.resolve("metadata").exists() && !directory.resolve("stages").exists())) {
        throw Failure.data(
            directory.name()
                + " is not a model: that is a directory which train --model or Spark's"
                + " PipelineModel saved.");
      }
      return ForeignModel.load(workspace, directory, StageCheck.check(directory));
    } catch (IOException e) {
      throw Failure.reading(Secrets.inUris(name), e);
    }
  }

  private static Manifest readManifest(Location directory) throws IOException {
    byte[] bytes = directory.resolve(Manifest.FILE_NAME).readAll();
    int version = formatVersion(directory, bytes);
    if (version > Manifest.FORMAT_VERSION) {
      throw Failure.data(
          "the model "
              + directory.name()
              + " has format version "
              + version
              + ", and this linreg reads up to version "
              + Manifest.FORMAT_VERSION
              + ". Use a newer linreg.");
    }
    try {
      Manifest manifest = Json.MAPPER.readValue(bytes, Manifest.class);
      manifest.validate();
      return manifest;
    } catch (IOException | RuntimeException e) {
      throw damaged(directory, Manifest.FILE_NAME + " is incomplete", e);
    }
  }

  /** Found first and by itself, as the rest of a newer file may have any shape. */
  private static int formatVersion(Location directory, byte[] bytes) {
    try (JsonParser json = Json.MAPPER.createParser(bytes)) {
      json.nextToken();
      for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
        json.nextToken();
        if (key.equals("format_version") && json.getIntValue() > 0) {
          return json.getIntValue();
        }
        json.skipChildren();
      }
      throw new IOException("no format_version");
    } catch (IOException e) {
      throw damaged(directory, Manifest.FILE_NAME + " cannot be read", e);
    }
  }

  /**
   * Spark and linreg must score alike, so the pipeline must be the one that the manifest describes.
   */
  private static void verify(Location directory, Manifest manifest) throws IOException {
    Map<String, Long> found = Checksums.of(directory);
    Set<String> paths = new TreeSet<>(found.keySet());
    paths.addAll(manifest.checksums().keySet());
    Optional<String> changed =
        paths.stream()
            .filter(path -> !Objects.equals(found.get(path), manifest.checksums().get(path)))
            .findFirst();
    if (changed.isPresent()) {
      // A stage that was made dangerous deserves a sharper word than "damaged".
      StageCheck.check(directory);
      throw damaged(
          directory,
          changed.get()
              + (found.containsKey(changed.get()) ? " is not as it was saved" : " is missing"),
          new IOException("checksum"));
    }
  }

  static Failure damaged(Location directory, String what, Throwable cause) {
    return Failure.data(
        "the model "
            + directory.name()
            + " is damaged: "
            + what
            + ".\nCopy it again, or train it anew.",
        cause);
  }
}
