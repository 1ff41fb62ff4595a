package linreg.format.write;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import linreg.storage.Location;
import linreg.table.Column;
import linreg.table.Row;
import linreg.text.Decimals;

/** One JSON object to a line, with {@code null} for a missing cell. */
record JsonLinesFormat(List<Column> columns, List<CellType> types, boolean gzip)
    implements RowFormat {

  @Override
  public RowWriter open(Location piece, boolean startsFile) throws IOException {
    JsonGenerator json = new JsonFactory().createGenerator(RowFormat.stream(piece, gzip));
    json.setRootValueSeparator(null);
    return new RowWriter() {
      @Override
      public void write(Row row) throws IOException {
        json.writeStartObject();
        for (int i = 0; i < columns.size(); i++) {
          json.writeFieldName(columns.get(i).name());
          writeCell(json, row, i);
        }
        json.writeEndObject();
        json.writeRaw('\n');
      }

      @Override
      public void close() throws IOException {
        json.close();
      }
    };
  }

  private void writeCell(JsonGenerator json, Row row, int index) throws IOException {
    Column column = columns.get(index);
    if (column.isMissing(row, index)) {
      json.writeNull();
      return;
    }
    switch (types.get(index)) {
      case LONG -> json.writeNumber(CellType.wholeNumber(row, index));
      case DOUBLE -> json.writeNumber(Decimals.exact(row.number(index)));
      case BOOLEAN -> json.writeBoolean(Boolean.parseBoolean(row.text(index)));
      default -> json.writeString(column.copy(row, index));
    }
  }
}
