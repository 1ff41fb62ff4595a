package linreg.design;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import linreg.format.libsvm.LibsvmSource;
import linreg.table.Column;
import linreg.table.Table;
import org.jspecify.annotations.Nullable;

/** A design bound to the places of a table's columns. It travels to tasks, which each open it. */
public final class Encoder implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * A column to read: as a number, as one of {@code levels}, or as a group that may be anything.
   */
  record Slot(int index, Column column, @Nullable Map<String, Integer> levels, boolean group)
      implements Serializable {}

  /** A term's factors as slots; a stride of 0 marks a number. */
  @SuppressWarnings("ArrayRecordComponent")
  record Product(int offset, int[] slots, int[] strides, int[] baselines) implements Serializable {}

  final ArrayList<Slot> slots = new ArrayList<>();
  final ArrayList<Product> products = new ArrayList<>();
  final int size;
  final int labelSlot;
  final int weightSlot;
  final int[] groupSlots;

  /** For each column of a sparse table, its place in the design or 0. */
  final int[] sparsePlaces;

  final int lowestFeature;

  Encoder(
      Table table,
      Design design,
      @Nullable String label,
      @Nullable String weight,
      List<String> groups) {
    size = design.width() + 2;
    Map<String, Integer> places = new HashMap<>();
    if (!design.terms().isEmpty()) {
      IntStream.range(0, table.width()).forEach(i -> places.put(table.column(i).name(), i));
    }
    int offset = 1 + design.sparse().size();
    Map<Design.Factor, Integer> known = new HashMap<>();
    for (Design.Term term : design.terms()) {
      int count = term.factors().size();
      Product product = new Product(offset, new int[count], new int[count], new int[count]);
      int stride = 1;
      for (int i = 0; i < count; i++) {
        Design.Factor factor = term.factors().get(i);
        product.slots[i] =
            known.computeIfAbsent(
                new Design.Factor(factor.column(), factor.levels(), false),
                key -> add(table, requireNonNull(places.get(key.column())), key.levels(), false));
        product.strides[i] = factor.levels() == null ? 0 : stride;
        product.baselines[i] = factor.contrast() ? 1 : 0;
        stride *= factor.width();
      }
      if (term.width() > 0) {
        products.add(product);
      }
      offset += (int) term.width();
    }
    labelSlot = label == null ? -1 : add(table, table.names().require(label), null, false);
    weightSlot = weight == null ? -1 : add(table, table.names().require(weight), null, false);
    groupSlots =
        groups.stream()
            .mapToInt(name -> add(table, table.names().require(name), null, true))
            .toArray();
    sparsePlaces = new int[design.sparse().isEmpty() ? 0 : table.width()];
    lowestFeature =
        sparsePlaces.length == 0 ? 1 : LibsvmSource.featureIndex(table.column(1).name());
    for (int i = 0; i < design.sparse().size(); i++) {
      sparsePlaces[design.sparse().get(i) - lowestFeature + 1] = i + 1;
    }
  }

  private int add(Table table, int index, @Nullable List<String> levels, boolean group) {
    Map<String, Integer> numbered = null;
    if (levels != null) {
      numbered = new HashMap<>();
      for (String level : levels) {
        numbered.put(level, numbered.size());
      }
    }
    slots.add(new Slot(index, table.column(index), numbered, group));
    return slots.size() - 1;
  }

  /** The number of columns of [1, X, y]. */
  public int size() {
    return size;
  }

  public EncodedRow open(DroppedRows dropped) {
    return new EncodedRow(this, dropped);
  }
}
