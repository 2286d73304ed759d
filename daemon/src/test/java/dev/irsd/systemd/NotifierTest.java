package dev.irsd.systemd;

import static org.assertj.core.api.Assertions.assertThat;

import dev.irsd.net.NetworkThread;
import io.netty.bootstrap.Bootstrap;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.epoll.EpollDomainDatagramChannel;
import io.netty.channel.unix.DomainDatagramPacket;
import io.netty.channel.unix.DomainSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class NotifierTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void speaksToPathAndAbstractSocketsAndKeepsAStatusOnOneLine(
      boolean isAbstract, @TempDir Path folder) throws Exception {
    String name = folder.resolve("notify").toString();
    BlockingQueue<String> heard = new LinkedBlockingQueue<>();
    try (NetworkThread network = new NetworkThread("test")) {
      new Bootstrap()
          .group(network.group())
          .channel(EpollDomainDatagramChannel.class)
          .handler(
              new SimpleChannelInboundHandler<DomainDatagramPacket>() {
                @Override
                protected void channelRead0(
                    ChannelHandlerContext context, DomainDatagramPacket packet) {
                  heard.add(packet.content().toString(StandardCharsets.UTF_8));
                }
              })
          .bind(new DomainSocketAddress((isAbstract ? "\0" : "") + name))
          .syncUninterruptibly()
          .get();
      try (Notifier notifier =
          new Notifier(
              Map.of(
                  "NOTIFY_SOCKET", (isAbstract ? "@" : "") + name, "WATCHDOG_USEC", "8000000"))) {
        assertThat(notifier.heartbeat()).hasSeconds(2);
        notifier.ready("idle\nSTOPPING=1");
        notifier.beat();
        assertThat(heard.take()).isEqualTo("READY=1\nSTATUS=idle?STOPPING=1");
        assertThat(heard.take()).isEqualTo("WATCHDOG=1");
      }
    }
  }
}
