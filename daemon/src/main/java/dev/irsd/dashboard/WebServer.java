package dev.irsd.dashboard;

import com.google.common.net.HostAndPort;
import dev.irsd.config.HttpConfig;
import dev.irsd.net.Addresses;
import dev.irsd.net.Gate;
import dev.irsd.net.NetworkThread;
import dev.irsd.net.Tls;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.HttpServerKeepAliveHandler;
import io.netty.handler.timeout.ReadTimeoutHandler;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.stream.Stream;

/** The HTTP server. It has a thread of its own, so that no page or scrape holds up a frame. */
public final class WebServer implements AutoCloseable {
  private static final int IDLE_S = 30;

  private final NetworkThread network = new NetworkThread("irsd-http");
  private final String url;

  public WebServer(HttpConfig config, Gate gate, Routes routes) throws IOException {
    List<String> hostNames =
        Stream.concat(Stream.of(config.host()), config.allowedHosts().stream()).toList();
    InetSocketAddress address = new InetSocketAddress(config.host(), config.port());
    Tls tls = gate.tls();
    ChannelFuture bound =
        new ServerBootstrap()
            .group(network.group())
            .channelFactory(network.listeners())
            .childHandler(
                new ChannelInitializer<Channel>() {
                  @Override
                  protected void initChannel(Channel client) {
                    if (tls != null) {
                      client.pipeline().addLast(tls.http().newHandler(client.alloc()));
                    }
                    // The time-out counts whole requests, so a trickle of bytes cannot keep a
                    // place.
                    client
                        .pipeline()
                        .addLast(
                            new HttpServerCodec(),
                            new ReadTimeoutHandler(IDLE_S),
                            new HttpServerKeepAliveHandler(),
                            new RequestHandler(routes, gate, hostNames));
                  }
                })
            .bind(address)
            .awaitUninterruptibly();
    if (!bound.isSuccess()) {
      network.close();
      throw Addresses.cannotListen(address, "http", bound.cause());
    }
    int port = ((InetSocketAddress) bound.channel().localAddress()).getPort();
    url =
        (tls == null ? "http://" : "https://")
            + HostAndPort.fromParts(Addresses.reachable(config.host()), port)
            + "/";
  }

  public String url() {
    return url;
  }

  @Override
  public void close() {
    network.close();
  }
}
