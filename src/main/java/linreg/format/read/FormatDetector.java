package linreg.format.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import linreg.context.Failure;
import linreg.format.bytes.DataFile;
import linreg.table.CellReader;
import linreg.table.ReadOptions;
import org.jspecify.annotations.Nullable;

/** Tells a file's format from its first bytes and its name. */
final class FormatDetector {
  private static final String NUMBER = "[-+]?[\\d.]+(?:[eE][-+]?\\d+)?";
  private static final Pattern LIBSVM =
      Pattern.compile(
          "(?:" + NUMBER + "[ \\t]+)(?:qid:\\d+[ \\t]+)?\\d+:" + NUMBER + "(?:[ \\t#].*)?");
  private static final Pattern LABEL_ALONE = Pattern.compile(NUMBER + "[ \\t]*(?:#.*)?");
  private static final Pattern POINT =
      Pattern.compile(NUMBER + ", *" + NUMBER + " +" + NUMBER + "(?: [^,;]*)?");

  /** First bytes, as Latin-1, of formats that linreg does not read. */
  private static final Map<String, String> FOREIGN =
      Map.ofEntries(
          Map.entry(
              "\u00d0\u00cf\u0011\u00e0", "an old Excel workbook (.xls), or one with a password"),
          Map.entry("$FL2", "an SPSS file (.sav)"),
          Map.entry("$FL3", "an SPSS file (.zsav)"),
          Map.entry("<stata_dta>", "a Stata file (.dta)"),
          Map.entry("\0\0\0\0\0\0\0\0\0\0\0\0\u00c2\u00ea", "a SAS file (.sas7bdat)"),
          Map.entry("HEADER RECORD*******", "a SAS transport file (.xpt)"),
          Map.entry("RDX2\n", "an R workspace (.RData)"),
          Map.entry("RDX3\n", "an R workspace (.RData)"),
          Map.entry("X\n\0\0", "an R object (.rds)"),
          Map.entry("%PDF-", "a PDF document"),
          Map.entry("SQLite format 3", "an SQLite database"),
          Map.entry("ARROW1", "an Arrow or Feather file"),
          Map.entry("ORC\n", "an ORC file"),
          Map.entry("Obj\u0001", "an Avro file"),
          Map.entry("\u0089HDF", "an HDF5 file"),
          Map.entry("\u0089PNG", "a PNG image"),
          Map.entry("\u0093NUMPY", "a NumPy array (.npy)"),
          Map.entry("BZh91AY", "a bzip2 archive (.bz2)"),
          Map.entry("\u00fd7zXZ", "an xz archive"),
          Map.entry("(\u00b5/\u00fd", "a Zstandard archive (.zst)"),
          Map.entry("7z\u00bc\u00af", "a 7-Zip archive"),
          Map.entry("Rar!\u001a", "a RAR archive"),
          Map.entry("<?xml", "an XML document"),
          Map.entry("<!DOCTYPE", "a web page"),
          Map.entry("<!doctype", "a web page"),
          Map.entry("<html", "a web page"),
          Map.entry("@relation", "a Weka file (.arff)"),
          Map.entry("@RELATION", "a Weka file (.arff)"),
          Map.entry("version https://git-lfs", "a Git LFS pointer, not the data itself"));

  private FormatDetector() {}

  /** Parquet or xlsx; null for what may be text. Fails on a format that linreg does not read. */
  static ReadOptions.@Nullable Format binary(DataFile file, byte[] start) {
    String text = new String(start, ISO_8859_1);
    if ((text.startsWith("PAR1") && text.indexOf('\0') >= 0)
        || (text.startsWith("PARE")
            && new String(start, UTF_8).contains("\ufffd")
            && text.indexOf('\0') >= 0)) {
      return ReadOptions.Format.PARQUET;
    }
    if (text.startsWith("PK\u0003\u0004")) {
      if (text.contains("opendocument.spreadsheet")) {
        throw foreign(file, "an OpenDocument spreadsheet (.ods)");
      }
      if (!text.contains("xl/")
          && !text.contains("[Content_Types].xml")
          && !file.hasExtension(".xlsx")) {
        throw foreign(file, "a zip archive");
      }
      return ReadOptions.Format.XLSX;
    }
    FOREIGN.forEach(
        (magic, kind) -> {
          if (text.stripLeading().startsWith(magic)) {
            throw foreign(file, kind);
          }
        });
    if (text.startsWith("ustar", 257)) {
      throw foreign(file, "a tar archive");
    }
    return null;
  }

  static ReadOptions.Format choose(
      DataFile file, byte[] start, ReadOptions.@Nullable Format binary, ReadOptions options) {
    ReadOptions.Format given = options.format();
    boolean givenBinary = given == ReadOptions.Format.PARQUET || given == ReadOptions.Format.XLSX;
    if (given != null && given != binary && (binary != null || givenBinary)) {
      String is = binary == null ? "not " + name(given) : name(binary) + ", not " + name(given);
      throw Failure.data(
          file.name()
              + " is "
              + is
              + ". Name it without a format, and linreg will tell which it is.");
    }
    if (binary != null) {
      return binary;
    }
    String text = new String(start, UTF_8);
    // A stray NUL in one cell does not make a file binary.
    if (text.chars().filter(c -> c < '\t' && c != 1).count() > 2 + text.length() / 200) {
      throw foreign(file, "a binary file");
    }
    if (given != null) {
      return given;
    }
    return options.layout().delimiter() != null ? ReadOptions.Format.CSV : textual(file, text);
  }

  private static ReadOptions.Format textual(DataFile file, String text) {
    List<String> lines =
        text.lines()
            .map(CellReader::trim)
            .filter(line -> !line.isEmpty() && !line.startsWith("#"))
            .limit(20)
            .map(line -> line.substring(0, Math.min(line.length(), 2000)))
            .toList();
    String first = lines.isEmpty() ? "" : lines.get(0);
    if (first.matches("\\{\\s*(\".*|}|)|\\[\\s*(\\{.*|]|)")
        || Stream.of(".json", ".jsonl", ".ndjson").anyMatch(file::hasExtension)) {
      return ReadOptions.Format.JSON;
    }
    List<String> paired =
        lines.stream().filter(line -> !LABEL_ALONE.matcher(line).matches()).toList();
    if (file.hasExtension(".libsvm") || file.hasExtension(".svm") || mostMatch(paired, LIBSVM)) {
      return ReadOptions.Format.LIBSVM;
    }
    return file.hasExtension(".points") || mostMatch(lines, POINT)
        ? ReadOptions.Format.POINTS
        : ReadOptions.Format.CSV;
  }

  private static boolean mostMatch(List<String> lines, Pattern pattern) {
    return !lines.isEmpty()
        && pattern.matcher(lines.get(0)).matches()
        && lines.stream().filter(pattern.asMatchPredicate()).count() * 2 >= lines.size();
  }

  private static String name(ReadOptions.Format format) {
    return format.name().toLowerCase(Locale.ROOT);
  }

  private static Failure foreign(DataFile file, String kind) {
    String remedy =
        kind.contains("archive")
            ? "Unpack it first; only gzip is read as it is."
            : "Save the data as CSV, xlsx or Parquet.";
    return Failure.data(file.name() + " is " + kind + ", which linreg does not read.\n" + remedy);
  }
}
