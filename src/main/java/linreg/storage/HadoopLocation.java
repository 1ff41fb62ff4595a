package linreg.storage;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import linreg.context.Failure;
import linreg.text.Secrets;
import linreg.text.Words;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.jspecify.annotations.Nullable;

/** A URI of any Hadoop file system, with the settings that open it. */
record HadoopLocation(URI uri, Map<String, String> settings) implements Location {
  static HadoopLocation parse(String text, Map<String, String> settings) {
    try {
      return new HadoopLocation(new Path(text).toUri(), settings);
    } catch (IllegalArgumentException e) {
      throw Failure.data(Words.quote(Secrets.inUris(text)) + " is not a valid URI.");
    }
  }

  /** Hadoop caches a file system with the credentials that first opened it. */
  static void closeFileSystems() throws IOException {
    FileSystem.closeAll();
  }

  private Path path() {
    return new Path(uri);
  }

  private HadoopLocation at(Path path) {
    return new HadoopLocation(path.toUri(), settings);
  }

  private FileSystem fileSystem() throws IOException {
    Configuration configuration = new Configuration();
    settings.forEach(configuration::set);
    try {
      return FileSystem.get(uri, configuration);
    } catch (UnsupportedFileSystemException | NoClassDefFoundError e) {
      throw noConnector(e);
    } catch (RuntimeException e) {
      throw e.getCause() instanceof ClassNotFoundException
          ? noConnector(e)
          : new IOException(Failure.reason(e), e);
    }
  }

  private IOException noConnector(Throwable cause) {
    return new IOException(
        "there is no connector for "
            + uri.getScheme()
            + "://. Name its jars in LINREG_CLASSPATH"
            + ("s3a".equals(uri.getScheme())
                ? " (hadoop-aws and two more; see docs/cluster.md)."
                : "."),
        cause);
  }

  @Override
  public String name() {
    return Secrets.inUris(path().toString());
  }

  @Override
  public String fileName() {
    return path().getName();
  }

  @Override
  public String identity() {
    return name();
  }

  @Override
  public Location resolve(String child) {
    return at(new Path(path(), new Path(null, null, child.contains(":") ? "./" + child : child)));
  }

  @Override
  public Location sibling(String fileName) {
    return at(path().getParent()).resolve(fileName);
  }

  @Override
  public @Nullable Status status() throws IOException {
    try {
      FileStatus found = fileSystem().getFileStatus(path());
      return new Status(
          found.isDirectory(), found.isFile(), found.getLen(), found.getModificationTime());
    } catch (FileNotFoundException e) {
      return null;
    }
  }

  @Override
  public List<Location> list() throws IOException {
    return located(fileSystem().listStatus(path()));
  }

  List<Location> expand() throws IOException {
    return located(fileSystem().globStatus(path()));
  }

  private List<Location> located(FileStatus @Nullable [] found) {
    return found == null
        ? List.of()
        : Arrays.stream(found).<Location>map(file -> at(file.getPath())).toList();
  }

  @Override
  public InputStream read(long offset) throws IOException {
    FSDataInputStream in = fileSystem().open(path());
    in.seek(offset);
    return in;
  }

  @Override
  public OutputStream create() throws IOException {
    if (!fileSystem().exists(path().getParent())) {
      throw new NoSuchFileException(name());
    }
    return fileSystem().create(path(), true);
  }

  @Override
  public void makeDirectory() throws IOException {
    fileSystem().mkdirs(path());
  }

  @Override
  public void moveTo(Location target) throws IOException {
    if (target.exists() || !fileSystem().rename(path(), new Path(target.uri()))) {
      throw new IOException("the file system refused to rename it");
    }
  }

  @Override
  public void delete() throws IOException {
    fileSystem().delete(path(), true);
  }

  @Override
  public String toString() {
    return name();
  }
}
