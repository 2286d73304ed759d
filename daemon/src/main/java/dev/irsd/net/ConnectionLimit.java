package dev.irsd.net;

import dev.irsd.log.internal.ThrottledLog;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import java.util.concurrent.atomic.AtomicInteger;
import org.slf4j.LoggerFactory;

/** Sits on a listening socket, and closes connections past the limit before they cost anything. */
public final class ConnectionLimit extends ChannelInboundHandlerAdapter {
  public static final int MOST_CONNECTIONS = 64;

  private final AtomicInteger open = new AtomicInteger();
  private final ThrottledLog refusals =
      new ThrottledLog(System::nanoTime, LoggerFactory.getLogger(ConnectionLimit.class)::warn);

  @Override
  @SuppressWarnings("FutureReturnValueIgnored")
  public void channelRead(ChannelHandlerContext context, Object accepted) {
    Channel client = (Channel) accepted;
    if (open.get() >= MOST_CONNECTIONS) {
      String address = Addresses.describe(client.remoteAddress());
      refusals.log(() -> "refused " + address + ": " + MOST_CONNECTIONS + " connections are open");
      client.unsafe().closeForcibly();
      return;
    }
    open.incrementAndGet();
    client.closeFuture().addListener(closed -> open.decrementAndGet());
    context.fireChannelRead(client);
  }
}
