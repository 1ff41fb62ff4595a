package linreg.table;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Works on eight bytes of text at once, as one little-endian long. */
public final class EightBytes {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private EightBytes() {}

  public static long at(byte[] bytes, int from) {
    return (long) WORDS.get(bytes, from);
  }

  /**
   * The value of one to eight decimal digits, or -1 if a byte is none. Eight bytes must be there to
   * read.
   */
  static long digits(byte[] bytes, int from, int count) {
    // The shift drops what follows the digits, and puts zeros before them.
    long digits = (at(bytes, from) ^ 0x3030303030303030L) << (Long.SIZE - Byte.SIZE * count);
    if (((digits | (digits + 0x7676767676767676L)) & 0x8080808080808080L) != 0) {
      return -1;
    }
    long pairs = (digits * 10 + (digits >>> 8)) & 0x00ff00ff00ff00ffL;
    long fours = (pairs * 100 + (pairs >>> 16)) & 0x0000ffff0000ffffL;
    return (fours * 10_000 + (fours >>> 32)) & 0xffffffffL;
  }
}
