package dev.irsd.grpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import dev.irsd.control.Fixtures;
import dev.irsd.control.MemorySurface;
import dev.irsd.net.Addresses;
import dev.irsd.net.NetworkThread;
import dev.irsd.v1.HoldRequest;
import dev.irsd.v1.Outcome;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.reflection.v1.ServerReflectionGrpc;
import io.grpc.reflection.v1.ServerReflectionRequest;
import io.grpc.stub.BlockingClientCall;
import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http2.DefaultHttp2DataFrame;
import io.netty.handler.codec.http2.DefaultHttp2Headers;
import io.netty.handler.codec.http2.DefaultHttp2HeadersFrame;
import io.netty.handler.codec.http2.Http2FrameCodecBuilder;
import io.netty.handler.codec.http2.Http2HeadersFrame;
import io.netty.handler.codec.http2.Http2MultiplexHandler;
import io.netty.handler.codec.http2.Http2Settings;
import io.netty.handler.codec.http2.Http2StreamChannelBootstrap;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.event.EventRecordingLogger;
import org.slf4j.event.SubstituteLoggingEvent;
import org.slf4j.helpers.SubstituteLogger;

@Timeout(120)
class RequestBudgetTest {
  private static final ServerReflectionRequest LIST =
      ServerReflectionRequest.newBuilder().setListServices("").build();

  private final Queue<SubstituteLoggingEvent> log = new ConcurrentLinkedQueue<>();
  private TestDaemon daemon;

  @BeforeEach
  void start() throws Exception {
    daemon =
        new TestDaemon(
            (problem, start, budget) -> Fixtures.best(problem),
            new MemorySurface(Fixtures.TILES),
            new EventRecordingLogger(new SubstituteLogger("api", log, false), log));
  }

  @AfterEach
  void stop() {
    daemon.close();
  }

  /** The message never ends, so a daemon that waits to have all of it never answers. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "irsd.v1.Controller/Hold",
        "irsd.v1.Controller/Resume",
        "irsd.v1.Controller/GetStatus",
        "irsd.v1.Controller/Watch",
        "irsd.v1.Controller/WatchSurface",
        "irsd.v1.Controller/Sound",
        "irsd.v1.Controller/SearchPower",
        "irsd.v1.Controller/Sweep",
        "irsd.v1.Controller/GetCodebook",
        "grpc.health.v1.Health/Check",
        "grpc.health.v1.Health/Watch",
        "grpc.reflection.v1.ServerReflection/ServerReflectionInfo",
        "grpc.reflection.v1alpha.ServerReflection/ServerReflectionInfo"
      })
  void aHugeRequestIsRefusedAndLoggedWhileItArrives(String method) throws Exception {
    ByteBuf beginning = Unpooled.buffer().writeByte(0).writeInt(60 << 20).writeZero(2 << 20);
    assertThat(refusalOf(method, beginning)).contains("larger than the limit of 1048576 bytes");
    assertThat(log)
        .anyMatch(line -> line.getMessage().contains(method.split("/", -1)[1] + " from 127.0.0.1"));
  }

  @Test
  void aCompressedRequestCountsAsWhatItInflatesTo() {
    var health = HealthGrpc.newBlockingV2Stub(daemon.channel).withCompression("gzip");
    assertThatThrownBy(() -> health.check(named(2 << 20)))
        .hasMessageContaining("INVALID_ARGUMENT: the request is larger than the limit");
  }

  @Test
  void openRequestsShareABudgetThatSparesTheRadioAndUsualRequests() throws Exception {
    var radio = daemon.control();
    var health = HealthGrpc.newBlockingV2Stub(daemon.channel);
    HealthCheckRequest large = named(1_000_000);
    List<BlockingClientCall<?, ?>> open = new ArrayList<>();
    for (int i = 0; i < RequestBudget.SHARED_BYTES / 1_000_000; i++) {
      open.add(health.watch(large));
      open.get(i).read();
    }
    assertThatThrownBy(() -> health.watch(large).read()).hasMessageContaining("RESOURCE_EXHAUSTED");
    daemon.stub().hold(HoldRequest.getDefaultInstance());
    radio.write(TestDaemon.frame(1));
    assertThat(radio.read().getOutcome()).isEqualTo(Outcome.OUTCOME_APPLIED);
    open.get(0).cancel("done", null);
    assertThat(health.watch(large).read()).isNotNull();
  }

  @Test
  void reflectionCallsAreLimitedAndOneThatEndsMakesRoom() throws Exception {
    var first = reflect();
    for (int i = 1; i < RequestBudget.MOST_STREAMS; i++) {
      reflect();
    }
    assertThatThrownBy(this::reflect).hasMessageContaining("RESOURCE_EXHAUSTED");
    first.cancel("done", null);
    reflect();
  }

  @Test
  void aClientWhoseRefusalWaitsBehindUnreadRepliesIsCutOff() throws Exception {
    ByteBuf body = Unpooled.buffer().writeByte(0).writeInt(LIST.getSerializedSize());
    body.writeBytes(LIST.toByteArray()).writeByte(0).writeInt(60 << 20).writeZero(20 << 20);
    assertThat(refusalOf("grpc.reflection.v1.ServerReflection/ServerReflectionInfo", body))
        .isEqualTo("reset");
  }

  private BlockingClientCall<?, ?> reflect() throws Exception {
    var call = ServerReflectionGrpc.newBlockingV2Stub(daemon.channel).serverReflectionInfo();
    call.write(LIST);
    assertThat(call.read().hasListServicesResponse()).isTrue();
    return call;
  }

  private static HealthCheckRequest named(int bytes) {
    return HealthCheckRequest.newBuilder()
        .setServiceBytes(ByteString.copyFrom(new byte[bytes]))
        .build();
  }

  /** Sends bytes on a bare HTTP/2 stream that takes no replies, and says how it was ended. */
  @SuppressWarnings("FutureReturnValueIgnored")
  private String refusalOf(String method, ByteBuf body) throws Exception {
    CompletableFuture<String> refusal = new CompletableFuture<>();
    try (NetworkThread network = new NetworkThread("test")) {
      Channel connection =
          new Bootstrap()
              .group(network.group())
              .channel(network.clientType())
              .handler(
                  new ChannelInitializer<>() {
                    @Override
                    protected void initChannel(Channel channel) {
                      channel
                          .pipeline()
                          .addLast(
                              Http2FrameCodecBuilder.forClient()
                                  .initialSettings(new Http2Settings().initialWindowSize(0))
                                  .build(),
                              new Http2MultiplexHandler(new ChannelInboundHandlerAdapter()));
                    }
                  })
              .connect(Addresses.loopback(daemon.server.port()))
              .sync()
              .channel();
      Channel stream =
          new Http2StreamChannelBootstrap(connection)
              .handler(
                  new SimpleChannelInboundHandler<Http2HeadersFrame>() {
                    @Override
                    protected void channelRead0(
                        ChannelHandlerContext context, Http2HeadersFrame frame) {
                      if (frame.isEndStream()) {
                        refusal.complete(String.valueOf(frame.headers().get("grpc-message")));
                      }
                    }
                  })
              .open()
              .get();
      stream.closeFuture().addListener(closed -> refusal.complete("reset"));
      var headers = new DefaultHttp2Headers().method("POST").scheme("http").path("/" + method);
      headers.authority("irsd").add("content-type", "application/grpc").add("te", "trailers");
      stream.write(new DefaultHttp2HeadersFrame(headers));
      stream.writeAndFlush(new DefaultHttp2DataFrame(body));
      return refusal.get(30, TimeUnit.SECONDS);
    }
  }
}
