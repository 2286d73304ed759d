package dev.irsd.sim.board;

import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import org.jspecify.annotations.Nullable;

/** The C library's calls that the simulator needs, for 64-bit Linux. */
public final class Libc {
  static final int O_RDWR = 0x2;
  static final int O_NOCTTY = 0x100;
  static final int O_NONBLOCK = 0x800;
  static final int O_CLOEXEC = 0x80000;
  static final int TCSANOW = 0;
  static final short POLLIN = 1;
  static final int PR_SET_TIMERSLACK = 29;

  static {
    Native.register(Libc.class, Platform.C_LIBRARY_NAME);
  }

  private Libc() {}

  static native int posix_openpt(int flags);

  static native int grantpt(int fd);

  static native int unlockpt(int fd);

  static native int ptsname_r(int fd, byte[] name, long size);

  static native int open(String path, int flags);

  static native int close(int fd);

  static native int tcgetattr(int fd, byte[] termios);

  static native void cfmakeraw(byte[] termios);

  static native int tcsetattr(int fd, int when, byte[] termios);

  static native int poll(Pointer fds, long count, int timeoutMs);

  static native long read(int fd, byte[] into, long size);

  static native long write(int fd, byte[] bytes, long size);

  /** The limits are a soft and a hard one. */
  public static native int prlimit(
      int pid, int resource, long @Nullable [] wanted, long @Nullable [] found);

  static native int prctl(int option, long second, long third, long fourth, long fifth);
}
