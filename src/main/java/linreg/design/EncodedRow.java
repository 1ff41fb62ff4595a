package linreg.design;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import linreg.stats.DesignRow;
import linreg.table.BadRow;
import linreg.table.Row;

/** Turns one row after another into the numbers of the design. It belongs to one task. */
public final class EncodedRow {
  private final Encoder encoder;
  private final Encoder.Slot[] slots;
  private final Encoder.Product[] products;
  private final DroppedRows dropped;
  private final DesignRow design;

  /** For each slot, the number or the place of the level. */
  private final double[] values;

  private final String[] groups;

  /** How many leading terms are just the number in the slot of the same place: the usual case. */
  private final int plainTerms;

  EncodedRow(Encoder encoder, DroppedRows dropped) {
    this.encoder = encoder;
    this.dropped = dropped;
    slots = encoder.slots.toArray(Encoder.Slot[]::new);
    products = encoder.products.toArray(Encoder.Product[]::new);
    design = new DesignRow(encoder.size);
    values = new double[slots.length];
    groups = new String[slots.length];
    plainTerms =
        (int)
            IntStream.range(0, products.length)
                .takeWhile(
                    i ->
                        products[i].offset() == i + 1
                            && Arrays.equals(products[i].slots(), new int[] {i})
                            && products[i].strides()[0] == 0)
                .count();
  }

  /** False, with the reason counted, if the row lacks something or has weight 0. */
  public boolean read(Row row) {
    // Every cell is read even after a gap, so that no bad one goes unnoticed.
    boolean complete = true;
    for (int i = 0; i < slots.length; i++) {
      Encoder.Slot slot = slots[i];
      if (slot.levels() == null && !slot.group()) {
        values[i] = row.number(slot.index());
        complete &= Double.isFinite(values[i]) || missing(row, slot.index(), slot.column().name());
      } else {
        complete &= readLevel(row, i, slot);
      }
    }
    design.start();
    if (encoder.sparsePlaces.length > 0) {
      complete &= readEntries(row);
    }
    if (!complete || (encoder.weightSlot >= 0 && !hasWeight(row))) {
      dropped.dropRow();
      return false;
    }
    for (int i = 0; i < plainTerms; i++) {
      design.add(i + 1, values[i]);
    }
    for (int i = plainTerms; i < products.length; i++) {
      multiply(products[i]);
    }
    design.finish(encoder.labelSlot < 0 ? 0 : values[encoder.labelSlot]);
    return true;
  }

  private boolean missing(Row row, int column, String name) {
    row.finite(column, name);
    dropped.missing(name, row.index());
    return false;
  }

  private boolean readLevel(Row row, int place, Encoder.Slot slot) {
    String level = slot.column().level(row, slot.index());
    if (level == null) {
      dropped.missing(slot.column().name(), row.index());
      return false;
    }
    Map<String, Integer> levels = slot.levels();
    if (levels == null) {
      groups[place] = level;
      return true;
    }
    Integer known = levels.get(level);
    if (known == null) {
      dropped.unseen(slot.column().name(), level);
      return false;
    }
    values[place] = known;
    return true;
  }

  private boolean readEntries(Row row) {
    Row.Entries entries = requireNonNull(row.entries());
    boolean complete = true;
    for (int k = 0; k < entries.count(); k++) {
      int column = entries.column(k);
      if (encoder.sparsePlaces[column] > 0) {
        double value = entries.value(k);
        complete &=
            Double.isFinite(value)
                || missing(row, column, "x" + (column - 1 + encoder.lowestFeature));
        design.add(encoder.sparsePlaces[column], value);
      }
    }
    return complete;
  }

  private boolean hasWeight(Row row) {
    if (weight() < 0) {
      Encoder.Slot slot = slots[encoder.weightSlot];
      throw BadRow.inCell(
          row,
          slot.column().name(),
          row.raw(slot.index()).strip(),
          "is a negative weight",
          "Weights must be 0 or more. Correct it, or drop such rows with clean --where.");
    }
    if (weight() == 0) {
      dropped.zeroWeight();
    }
    return weight() > 0;
  }

  private void multiply(Encoder.Product product) {
    int index = product.offset();
    double value = 1;
    for (int i = 0; i < product.slots().length; i++) {
      double cell = values[product.slots()[i]];
      if (product.strides()[i] == 0) {
        value *= cell;
      } else if (cell < product.baselines()[i]) {
        return;
      } else {
        index += ((int) cell - product.baselines()[i]) * product.strides()[i];
      }
    }
    design.add(index, value);
  }

  public DesignRow design() {
    return design;
  }

  public double weight() {
    return encoder.weightSlot < 0 ? 1 : values[encoder.weightSlot];
  }

  /** The value in the n-th of the group columns that the encoder was given. */
  public String group(int n) {
    return groups[encoder.groupSlots[n]];
  }
}
