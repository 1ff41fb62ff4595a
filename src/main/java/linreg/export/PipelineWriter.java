package linreg.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import linreg.context.Versions;
import linreg.storage.Location;
import linreg.storage.ModelDirectory;
import linreg.text.Json;
import org.jspecify.annotations.Nullable;

/**
 * Writes a pipeline in the layout of Spark's {@code PipelineModel.save}.
 *
 * <p>Spark's own writer runs a job for every file, which takes seconds and needs executors that see
 * the directory. The layout is one that Spark promises to keep loading, and tests load it in Spark.
 */
public final class PipelineWriter {
  private PipelineWriter() {}

  public static void write(Location directory, List<Stage> stages) throws IOException {
    Location folder = directory.resolve(ModelDirectory.STAGES);
    folder.makeDirectory();
    String suffix = "_" + UUID.randomUUID().toString().substring(24);
    int digits = Integer.toString(stages.size()).length();
    List<String> uids = new ArrayList<>();
    for (Stage stage : stages) {
      String number = Integer.toString(uids.size());
      String uid = stage.type() + number + suffix;
      uids.add(uid);
      Location own = folder.resolve("0".repeat(digits - number.length()) + number + "_" + uid);
      own.makeDirectory();
      writeMetadata(own, stage.className(), uid, stage.params());
      if (!stage.data().isEmpty()) {
        StageData.write(completeFolder(own, "data").resolve("part-00000.parquet"), stage.data());
      }
    }
    writeMetadata(directory, Stage.PIPELINE, "pipeline" + suffix, Map.of("stageUids", uids));
  }

  private static void writeMetadata(
      Location stage, String className, String uid, Map<String, Object> params) throws IOException {
    Map<String, @Nullable Object> metadata =
        Json.object(
            "class",
            className,
            "timestamp",
            System.currentTimeMillis(),
            "sparkVersion",
            Versions.current().spark(),
            "uid",
            uid,
            "paramMap",
            new TreeMap<>(params),
            "defaultParamMap",
            Map.of());
    completeFolder(stage, ModelDirectory.METADATA)
        .resolve("part-00000")
        .write(Json.text(metadata).getBytes(UTF_8));
  }

  private static Location completeFolder(Location parent, String name) throws IOException {
    Location folder = parent.resolve(name);
    folder.makeDirectory();
    folder.resolve("_SUCCESS").write(new byte[0]);
    return folder;
  }
}
