package linreg.format.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import linreg.context.Failure;
import linreg.engine.Workspace;
import linreg.storage.Location;

/** Temporary copies of input that cannot be read twice, or not in byte ranges. */
public final class Spool {
  /** Produces the bytes of the copy. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private Spool() {}

  public static DataFile of(Workspace workspace, int number, String name, Content content) {
    return in(workspace.storage().scratch(), workspace, number, name, content);
  }

  /** A copy that stands for {@code original}, under its name. */
  public static DataFile of(Workspace workspace, DataFile original, Content content) {
    return of(workspace, original.number(), original.name(), content);
  }

  public static DataFile in(
      Location directory, Workspace workspace, int number, String name, Content content) {
    Location copy = directory.resolve("input");
    try {
      return workspace
          .context()
          .cancellation()
          .await(
              () -> {
                try (OutputStream out = new BufferedOutputStream(copy.create(), 1 << 16)) {
                  content.writeTo(out);
                }
                return DataFile.of(number, name, copy);
              });
    } catch (IOException e) {
      throw Failure.data("cannot make a temporary copy of " + name + ": " + Failure.reason(e), e);
    }
  }

  public static DataFile asUtf8(Workspace workspace, DataFile file, Charset charset) {
    return of(
        workspace,
        file,
        out -> {
          try (Reader in = new InputStreamReader(file.open(0), charset.newDecoder())) {
            Writer writer = new OutputStreamWriter(out, UTF_8);
            in.transferTo(writer);
            writer.flush();
          } catch (CharacterCodingException e) {
            throw Failure.data(
                file.name()
                    + " is not valid "
                    + charset.name()
                    + ". Name its encoding with --encoding.",
                e);
          }
        });
  }
}
