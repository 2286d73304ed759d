package dev.irsd.cli.internal.daemon;

import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import dev.irsd.bridge.Ports;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import org.slf4j.LoggerFactory;

/**
 * Takes over a signal. A shutdown hook would race with the one that closes the serial ports, and
 * would exit with 143. The JDK supports sun.misc.Signal for this use, but naming it in source draws
 * a warning that cannot be suppressed.
 */
public final class Signals {
  private static final int SIGHUP = 1;

  /** More than a struct sigaction takes on any Linux. */
  private static final int SIGACTION_BYTES = 512;

  private Signals() {}

  /** Returns what gives the signal back to its earlier handler. */
  public static Runnable on(String name, Runnable action) {
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
      MethodHandle run =
          MethodHandles.publicLookup()
              .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
              .bindTo(action);
      Object handler =
          MethodHandleProxies.asInterfaceInstance(
              handlerType, MethodHandles.dropArguments(run, 0, signal));
      Method handle = signal.getMethod("handle", signal, handlerType);
      Object named = signal.getConstructor(String.class).newInstance(name);
      Object earlier = handle.invoke(null, named, handler);
      return () -> {
        try {
          handle.invoke(null, named, earlier);
        } catch (ReflectiveOperationException e) {
          throw new IllegalStateException("cannot give back SIG" + name, e);
        }
      };
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("this Java runtime does not let irsd handle signals", e);
    }
  }

  /**
   * The serial library ignores SIGHUP from the moment that it loads, and the JVM will not take over
   * an ignored signal. So the library is loaded here, and the handler is put back behind the JVM.
   */
  static void onHangUp(Runnable action) {
    on("HUP", action);
    try {
      Function sigaction = NativeLibrary.getProcess().getFunction("sigaction");
      byte[] handler = new byte[SIGACTION_BYTES];
      sigaction.invokeInt(new Object[] {SIGHUP, null, handler});
      Ports.loadLibrary();
      sigaction.invokeInt(new Object[] {SIGHUP, handler, null});
    } catch (LinkageError fault) {
      LoggerFactory.getLogger(Signals.class)
          .warn("SIGHUP may not reload the config: {}", fault.toString());
    }
  }
}
