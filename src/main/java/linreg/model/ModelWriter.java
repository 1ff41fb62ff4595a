package linreg.model;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import linreg.context.Failure;
import linreg.export.PipelineBuilder;
import linreg.export.PipelineShape;
import linreg.export.PipelineWriter;
import linreg.export.Stage;
import linreg.storage.Location;
import linreg.storage.ModelDirectory;
import linreg.storage.Output;
import linreg.text.Json;

/** Writes a model directory: the Spark pipeline, the binary matrices and {@code linreg.json}. */
public final class ModelWriter {
  private ModelWriter() {}

  /** Fills the draft of {@code output}. */
  public static void write(LinearModel model, PipelineShape shape, Output output) {
    List<Stage> stages =
        PipelineBuilder.of(model.recipe().forScoring(), model.coefficients(), shape);
    Location directory = output.draft();
    try {
      directory.makeDirectory();
      PipelineWriter.write(directory, stages);
      List<StageNote> notes =
          stages.stream().map(stage -> new StageNote(stage.type(), stage.purpose())).toList();
      Manifest whole =
          Manifest.of(model, notes, Checksums.of(directory), MatrixFiles.write(model, directory));
      try (OutputStream out = directory.resolve(ModelDirectory.MANIFEST).create()) {
        Json.MAPPER.writerWithDefaultPrettyPrinter().writeValue(out, whole);
      }
    } catch (IOException e) {
      throw Failure.writing(output.name(), e);
    }
  }
}
