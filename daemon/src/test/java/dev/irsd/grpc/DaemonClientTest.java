package dev.irsd.grpc;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.irsd.net.Addresses;
import io.grpc.Server;
import io.grpc.netty.NettyServerBuilder;
import java.net.InetSocketAddress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class DaemonClientTest {
  @Test
  void theFirstCallAfterAnAbsenceConnects() throws Exception {
    Server first = NettyServerBuilder.forAddress(Addresses.loopback(0)).build().start();
    InetSocketAddress address = Addresses.loopback(first.getPort());
    first.shutdownNow().awaitTermination();
    try (DaemonClient client = new DaemonClient(address)) {
      assertThatThrownBy(client::status).hasMessageContaining("cannot reach");
      Server second = NettyServerBuilder.forAddress(address).build().start();
      try {
        assertThatThrownBy(client::status).hasMessageContaining("Method not found");
      } finally {
        second.shutdownNow();
      }
    }
  }
}
