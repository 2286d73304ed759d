package dev.irsd.dashboard;

import dev.irsd.control.internal.FaultLog;
import dev.irsd.net.Addresses;
import dev.irsd.net.Gate;
import io.netty.channel.ChannelException;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.CodecException;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Checks each request's Host, token and method, and only then lets it reach a route. */
@SuppressWarnings("FutureReturnValueIgnored")
final class RequestHandler extends SimpleChannelInboundHandler<HttpObject> {
  private static final FaultLog FAULTS = new FaultLog(RequestHandler.class);
  private static final Logger LOG = LoggerFactory.getLogger(RequestHandler.class);

  private final Routes routes;
  private final Gate gate;
  private final List<String> hostNames;

  RequestHandler(Routes routes, Gate gate, List<String> hostNames) {
    this.routes = routes;
    this.gate = gate;
    this.hostNames = hostNames;
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, HttpObject message) {
    if (!context.channel().isWritable() && message instanceof HttpRequest) {
      // It asks for more without reading what it has.
      context.close();
    } else if (message instanceof HttpRequest request) {
      FullHttpResponse response = answer(request, context);
      if (response.status().code() >= 400) {
        response.headers().set("Connection", "close");
      }
      context.writeAndFlush(response);
    }
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable fault) {
    if (fault instanceof IOException
        || fault instanceof CodecException
        || fault instanceof ChannelException) {
      LOG.debug("closing an HTTP connection: {}", fault.toString());
    } else {
      FAULTS.log("an HTTP request failed", fault);
    }
    context.close();
  }

  private FullHttpResponse answer(HttpRequest request, ChannelHandlerContext context) {
    if (request.decoderResult().isFailure()) {
      return Routes.text(HttpResponseStatus.BAD_REQUEST, "the request is malformed or too long");
    }
    if (!isOurs(
        request.headers().getAll("Host"), (InetSocketAddress) context.channel().localAddress())) {
      return Routes.text(
          HttpResponseStatus.FORBIDDEN,
          "irsd does not answer to this Host; add it to allowed_hosts under [http]");
    }
    if (!gate.admits(request.headers().get("Authorization"), context.channel().remoteAddress())) {
      FullHttpResponse refusal =
          Routes.text(
              HttpResponseStatus.UNAUTHORIZED,
              Gate.REFUSAL + "; in a browser, give it as the password");
      refusal.headers().set("WWW-Authenticate", "Basic realm=\"irsd\"");
      return refusal;
    }
    if (!request.method().equals(HttpMethod.GET) && !request.method().equals(HttpMethod.HEAD)) {
      FullHttpResponse refusal =
          Routes.text(HttpResponseStatus.METHOD_NOT_ALLOWED, "the HTTP side is read-only");
      refusal.headers().set("Allow", "GET, HEAD");
      return refusal;
    }
    return routes.answer(request.uri().replaceFirst("\\?.*", ""));
  }

  /** A page from elsewhere could otherwise point its own name at this address, and read along. */
  private boolean isOurs(List<String> headers, InetSocketAddress local) {
    if (headers.size() != 1) {
      return false;
    }
    String host = headers.get(0).replaceFirst(":\\d*$", "");
    return Addresses.isLoopback(host)
        || Addresses.literal(host).equals(Optional.of(local.getAddress()))
        || hostNames.stream().anyMatch(host::equalsIgnoreCase);
  }
}
