package linreg.report.plot;

/** Something to draw. */
public sealed interface Figure permits Chart, Forest {
  String title();

  /** How to read it. */
  String hint();
}
