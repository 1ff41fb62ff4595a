package linreg.format.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import linreg.context.Failure;
import linreg.storage.Location;
import linreg.table.Column;
import linreg.table.ColumnNames;
import linreg.table.Row;
import linreg.table.Table;
import linreg.text.Decimals;
import linreg.text.Words;

/** The label, then the other columns that are not 0, numbered from {@code firstIndex}. */
record LibsvmFormat(List<String> names, int label, int firstIndex, boolean gzip)
    implements RowFormat {

  static LibsvmFormat of(Table table, Destination destination) {
    ColumnNames names = table.names();
    int label =
        destination.label() != null
            ? names.require(destination.label())
            : names.find("label") >= 0 ? names.find("label") : names.find("y");
    if (label < 0) {
      throw Failure.usage(
          "LIBSVM output starts each line with a label. Name its column with --label.");
    }
    List<String> words =
        table.columns().stream()
            .filter(column -> !column.kind().isNumeric())
            .map(Column::name)
            .toList();
    if (!words.isEmpty()) {
      throw Failure.data(
          "LIBSVM holds only numbers, and these columns are not: "
              + Words.some(words)
              + ".\nLeave them out with clean --drop, or write another format.");
    }
    return new LibsvmFormat(
        List.copyOf(names.all()),
        label,
        table.isSparse() && names.all().contains("x0") ? 0 : 1,
        destination.gzip());
  }

  @Override
  public RowWriter open(Location piece, boolean startsFile) throws IOException {
    OutputStream out = RowFormat.stream(piece, gzip);
    return new RowWriter() {
      @Override
      public void write(Row row) throws IOException {
        StringBuilder line = new StringBuilder(Decimals.exact(present(row, label)));
        Row.Entries entries = label == 0 ? row.entries() : null;
        for (int k = 0; k < (entries == null ? names.size() : entries.count()); k++) {
          int column = entries == null ? k : entries.column(k);
          double value = column == label ? 0 : present(row, column);
          if (value != 0) {
            line.append(' ')
                .append(firstIndex + column - (column > label ? 1 : 0))
                .append(':')
                .append(Decimals.exact(value));
          }
        }
        out.write(line.append('\n').toString().getBytes(UTF_8));
      }

      @Override
      public void close() throws IOException {
        out.close();
      }
    };
  }

  private double present(Row row, int column) {
    double value = row.finite(column, names.get(column));
    if (Double.isNaN(value)) {
      throw Failure.data(
          row.place()
              + ", column "
              + Words.quote(names.get(column))
              + " is missing, which LIBSVM would turn into 0.\n"
              + "Use clean with --fill or --drop-missing.");
    }
    return value;
  }
}
