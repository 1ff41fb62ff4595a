package linreg;

/**
 * System properties that keep the libraries silent and quick to start. They must be set before any
 * is loaded.
 */
final class LibrarySettings {
  private LibrarySettings() {}

  static void apply(boolean mayShowLog) {
    System.setProperty("log4j2.configurationFile", "linreg/log4j2.properties");
    System.setProperty("log4j2.disableJmx", "true");
    System.setProperty("java.util.logging.config.class", "java.lang.Object");
    if (!mayShowLog) {
      // Saving a model would start Log4j, only to have it discard everything.
      System.setProperty("slf4j.provider", "org.slf4j.helpers.NOP_FallbackServiceProvider");
      System.setProperty("slf4j.internal.verbosity", "ERROR");
    }
    if (System.getProperty("os.name").equals("Linux")) {
      // The JDK's own choice, which it would make only after opening every jar to look for another.
      System.setProperty(
          "java.nio.channels.spi.SelectorProvider", "sun.nio.ch.EPollSelectorProvider");
    }
    // Picocli would open every jar to look for Groovy, and load JDBC for types that no option has.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
  }
}
