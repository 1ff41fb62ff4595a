package linreg.text;

import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Records to JSON and back, with snake_case keys and numbers at full precision. */
public final class Json {
  public static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .build();

  private static final int PIECE = 1 << 18;

  private Json() {}

  /** Keys and values in turn; the keys keep their order. */
  public static Map<String, @Nullable Object> object(@Nullable Object... keysAndValues) {
    Map<String, @Nullable Object> object = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      object.put((String) keysAndValues[i], keysAndValues[i + 1]);
    }
    return object;
  }

  /** One line. Jackson escapes the first 32 control characters, and a terminal obeys others too. */
  public static String text(Object value) {
    StringBuilder text = new StringBuilder();
    write(value, text::append);
    return text.toString();
  }

  /** The same, in pieces, for a value whose text might not fit in memory. */
  public static void write(Object value, Consumer<String> sink) {
    Writer pieces =
        new Writer() {
          private final StringBuilder pending = new StringBuilder();

          @Override
          public void write(char[] text, int from, int length) {
            pending.append(text, from, length);
            if (pending.length() > PIECE
                && !Character.isHighSurrogate(pending.charAt(pending.length() - 1))) {
              sink.accept(Words.printable(pending.toString()));
              pending.setLength(0);
            }
          }

          @Override
          public void flush() {}

          @Override
          public void close() {
            sink.accept(Words.printable(pending.toString()) + "\n");
          }
        };
    try {
      MAPPER.writer().without(SerializationFeature.WRAP_EXCEPTIONS).writeValue(pieces, value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
