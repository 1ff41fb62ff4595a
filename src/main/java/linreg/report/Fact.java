package linreg.report;

/** A figure and its name. */
record Fact(String name, String value) {
  @Override
  public String toString() {
    return name + " " + value;
  }
}
