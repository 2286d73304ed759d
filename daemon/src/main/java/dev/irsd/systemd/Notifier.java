package dev.irsd.systemd;

import com.google.common.primitives.Longs;
import dev.irsd.files.Spelling;
import dev.irsd.net.NetworkThread;
import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollDomainDatagramChannel;
import io.netty.channel.unix.DomainSocketAddress;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Speaks sd_notify. Outside systemd it does nothing. Any thread may call it, and none waits. */
public final class Notifier implements AutoCloseable {
  private static final int BEATS_A_TIMEOUT = 4;

  private final Duration heartbeat;
  private @Nullable NetworkThread network;
  private @Nullable Channel socket;

  public Notifier(Map<String, String> environment) throws IOException {
    Long timeoutUs = Longs.tryParse(environment.getOrDefault("WATCHDOG_USEC", ""));
    heartbeat =
        timeoutUs == null ? Duration.ZERO : Duration.ofNanos(1000 * timeoutUs / BEATS_A_TIMEOUT);
    String path = environment.getOrDefault("NOTIFY_SOCKET", "");
    if (!path.isEmpty()) {
      connect(path);
    }
  }

  /** How often to {@link #beat}; zero if no watchdog is set. */
  public Duration heartbeat() {
    return heartbeat;
  }

  public void ready(String status) {
    send("READY=1\n" + statusLine(status));
  }

  public void status(String status) {
    send(statusLine(status));
  }

  public void beat() {
    send("WATCHDOG=1");
  }

  public void stopping() {
    send("STOPPING=1\nSTATUS=stopping");
  }

  @Override
  public void close() {
    if (network != null) {
      network.close();
    }
  }

  private void connect(String path) throws IOException {
    if (!Epoll.isAvailable()) {
      throw new IOException(
          "cannot notify systemd, since Netty's epoll library did not load",
          Epoll.unavailabilityCause());
    }
    network = new NetworkThread("irsd-notify");
    ChannelFuture connected =
        new Bootstrap()
            .group(network.group())
            .channel(EpollDomainDatagramChannel.class)
            .handler(new ChannelInboundHandlerAdapter())
            .connect(new DomainSocketAddress(path.replaceFirst("^@", "\0")))
            .awaitUninterruptibly();
    if (connected.isSuccess()) {
      socket = connected.channel();
    } else {
      LoggerFactory.getLogger(Notifier.class)
          .warn("cannot notify systemd at {}: {}", path, connected.cause().toString());
    }
  }

  private static String statusLine(String status) {
    return "STATUS=" + Spelling.printable(status);
  }

  @SuppressWarnings("FutureReturnValueIgnored")
  private void send(String message) {
    if (socket != null && socket.isWritable()) {
      socket.writeAndFlush(Unpooled.copiedBuffer(message, StandardCharsets.UTF_8));
    }
  }
}
