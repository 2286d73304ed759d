package dev.irsd.sim.board;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import java.io.IOException;
import java.nio.file.Path;

/** The board's end of a pseudo-terminal. For one thread. */
final class PseudoTerminal implements Cable {
  /** More than a path in /dev/pts or any platform's termios needs. */
  private static final int SCRATCH_BYTES = 256;

  private final int master;
  private final int slave;
  private final Path path;
  private final Memory pollRequest = new Memory(8);

  private PseudoTerminal(int master, int slave, Path path) {
    this.master = master;
    this.slave = slave;
    this.path = path;
    pollRequest.setInt(0, master);
    pollRequest.setShort(4, Libc.POLLIN);
  }

  static PseudoTerminal open() throws IOException {
    if (!Platform.isLinux() || !Platform.is64Bit()) {
      throw new IOException("simulated boards need 64-bit Linux");
    }
    int flags = Libc.O_RDWR | Libc.O_NOCTTY | Libc.O_NONBLOCK | Libc.O_CLOEXEC;
    int master = check(Libc.posix_openpt(flags));
    try {
      byte[] name = new byte[SCRATCH_BYTES];
      check(Libc.grantpt(master));
      check(Libc.unlockpt(master));
      check(-Libc.ptsname_r(master, name, name.length));
      // Raw from the start, or the terminal would echo the board's own words back to it.
      byte[] termios = new byte[SCRATCH_BYTES];
      check(Libc.tcgetattr(master, termios));
      Libc.cfmakeraw(termios);
      check(Libc.tcsetattr(master, Libc.TCSANOW, termios));
      // Holding the other end open spares the master errors while no host is there.
      String path = Native.toString(name);
      return new PseudoTerminal(master, check(Libc.open(path, flags)), Path.of(path));
    } catch (IOException e) {
      Libc.close(master);
      throw e;
    }
  }

  @Override
  public String address() {
    return path.toString();
  }

  @Override
  public int read(byte[] into, int timeoutMs) {
    boolean ready = Libc.poll(pollRequest, 1, timeoutMs) > 0;
    return ready ? (int) Math.max(0, Libc.read(master, into, into.length)) : 0;
  }

  @Override
  public void write(byte[] bytes) {
    Libc.write(master, bytes, bytes.length);
  }

  @Override
  public void close() {
    Libc.close(slave);
    Libc.close(master);
    pollRequest.close();
  }

  private static int check(int result) throws IOException {
    if (result < 0) {
      throw new IOException("cannot make a pseudo-terminal: error " + Native.getLastError());
    }
    return result;
  }
}
