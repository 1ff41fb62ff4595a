package linreg.model;

import java.util.List;
import linreg.design.Recipe;

/** A model directory that has passed its checks. */
public sealed interface SavedModel permits SavedModel.Own, ForeignModel {
  String name();

  Inspection inspect();

  /** One that linreg saved. Its manifest alone is enough to score. */
  record Own(String name, Manifest manifest) implements SavedModel {
    @Override
    public Inspection inspect() {
      Recipe recipe = manifest.recipe();
      List<Inspection.Input> inputs =
          recipe.dense().inputsOf(recipe.design().dense().columns()).stream()
              .map(
                  input ->
                      new Inspection.Input(input.name(), input.kind().typeName(), input.fill()))
              .toList();
      return new Inspection(
          name,
          manifest.summary(),
          manifest.formatVersion(),
          manifest.stages(),
          inputs,
          manifest.provenance());
    }
  }
}
