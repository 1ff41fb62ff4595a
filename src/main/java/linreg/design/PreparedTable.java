package linreg.design;

import linreg.table.Table;

/** A design, and a table that has been given its columns. */
public record PreparedTable(Table table, Design design) {
  public Encoder encoder(Roles roles) {
    return new Encoder(table, design, roles);
  }
}
