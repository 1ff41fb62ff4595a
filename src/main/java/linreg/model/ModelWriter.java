package linreg.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import linreg.context.Failure;
import linreg.context.Versions;
import linreg.stats.Moments;
import linreg.storage.Location;
import linreg.storage.Output;
import linreg.table.Table;
import linreg.text.Json;
import org.jspecify.annotations.Nullable;

/**
 * Writes a model directory in the layout of Spark's {@code PipelineModel.save}.
 *
 * <p>Spark's own writer runs a job for every file, which takes seconds and needs executors that see
 * the directory. The layout is one that Spark promises to keep loading, and tests load it in Spark.
 */
public final class ModelWriter {
  /**
   * What the pipeline needs to know beyond the model.
   *
   * @param scale the moments to standardise by, or null
   * @param vectorSize for LIBSVM input, whose first feature has {@code firstIndex}
   */
  public record Shape(
      @Nullable Moments scale, boolean hasPredictionColumn, int firstIndex, int vectorSize) {
    /** For a model that was trained on {@code table}. */
    public static Shape of(Table table, @Nullable Moments scale) {
      return new Shape(
          scale,
          !table.isSparse() && table.names().all().contains("prediction"),
          table.isSparse() ? table.sparseColumns().featureOf(1) : 1,
          table.width() - 1);
    }
  }

  private ModelWriter() {}

  /** Fills the draft of {@code output}. */
  public static void write(LinearModel model, Shape shape, Output output) {
    List<Stage> stages = PipelineBuilder.of(model.recipe(), model.summary().estimates(), shape);
    Location directory = output.draft();
    try {
      directory.makeDirectory();
      writePipeline(directory, stages);
      List<StageNote> notes =
          stages.stream().map(stage -> new StageNote(stage.type(), stage.purpose())).toList();
      Manifest whole =
          Manifest.of(model, notes, Checksums.of(directory), MatrixFiles.write(model, directory));
      try (OutputStream out = directory.resolve(ModelReader.MANIFEST).create()) {
        Json.MAPPER.writerWithDefaultPrettyPrinter().writeValue(out, whole);
      }
    } catch (IOException e) {
      throw Failure.writing(output.name(), e);
    }
  }

  private static void writePipeline(Location directory, List<Stage> stages) throws IOException {
    Location folder = directory.resolve("stages");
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
    writeMetadata(directory, StageCheck.PIPELINE, "pipeline" + suffix, Map.of("stageUids", uids));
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
    completeFolder(stage, "metadata")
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
