package linreg.format.read;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import linreg.context.Failure;
import linreg.engine.Workspace;
import linreg.format.bytes.DataFile;
import linreg.format.bytes.Spool;
import linreg.format.bytes.Zip;
import linreg.text.Names;
import linreg.text.Words;
import org.jspecify.annotations.Nullable;

/** Takes the data file out of a zip archive. */
final class Archives {
  private static final Pattern BY_PRODUCT =
      Pattern.compile("(?is)(?:.*/)?(?:\\.|__MACOSX/|Thumbs\\.db).*");
  private static final Pattern DOCUMENT =
      Pattern.compile(
          "(?is)(?:.*/)?(?:readme|licen[cs]e|codebook|index$|[^/]*meta_?data)[^/]*|.*\\.(?:pdf|md|html?|docx?|rtf|xml|png|jpe?g|gif|names|r|py|do|sas|sps|ipynb)");

  private Archives() {}

  static DataFile unpack(Workspace workspace, DataFile archive, Zip zip, @Nullable String wanted) {
    List<String> members =
        zip.members().stream().filter(BY_PRODUCT.asMatchPredicate().negate()).toList();
    String member =
        wanted == null ? onlyDataFile(archive, members) : named(archive, members, wanted);
    if (wanted == null && members.size() > 1) {
      workspace
          .messages()
          .note(
              archive.name()
                  + " holds "
                  + Words.count(members.size(), "file")
                  + "; reading "
                  + Words.quote(member)
                  + " (--member).");
    }
    String name = archive.name() + "/" + Words.printable(member);
    return Spool.of(
        workspace,
        archive.number(),
        name,
        out -> {
          try (InputStream in = zip.open(member)) {
            Spool.copyUnpacked(in, zip.packedBytes(member), name, out);
          } catch (IOException e) {
            throw Failure.data(
                name + " cannot be unpacked: " + Failure.reason(e) + ". Copy or download it again.",
                e);
          }
        });
  }

  private static String onlyDataFile(DataFile archive, List<String> members) {
    List<String> data = members.stream().filter(DOCUMENT.asMatchPredicate().negate()).toList();
    List<String> tables =
        data.stream().filter(member -> !member.toLowerCase(Locale.ROOT).endsWith(".txt")).toList();
    for (List<String> candidates : List.of(members, data, tables)) {
      if (candidates.size() == 1) {
        return candidates.get(0);
      }
    }
    throw Failure.data(
        members.isEmpty()
            ? archive.name() + " is an empty archive."
            : archive.name()
                + " holds "
                + Words.some(data.isEmpty() ? members : data, 20)
                + ".\nChoose one with --member NAME.");
  }

  /** By its path, or by its name alone. */
  private static String named(DataFile archive, List<String> members, String wanted) {
    List<String> names =
        members.stream().map(member -> member.substring(member.lastIndexOf('/') + 1)).toList();
    int index = Names.find(wanted, members);
    if (index < 0 && Collections.frequency(names, wanted) <= 1) {
      index = Names.find(wanted, names);
    }
    if (index < 0) {
      throw Failure.data(
          archive.name()
              + " has no member "
              + Words.quote(wanted)
              + "."
              + Names.suggestion(wanted, members)
              + "\nIt holds: "
              + Words.some(members, 20)
              + ".");
    }
    return members.get(index);
  }
}
