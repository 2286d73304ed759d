package dev.irsd.bridge.internal.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.irsd.bridge.driver.Transport;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class TcpTransportTest {
  private final ServerSocket server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
  private final TcpAddress address = new TcpAddress("127.0.0.1", server.getLocalPort());

  TcpTransportTest() throws IOException {}

  @AfterEach
  void closeServer() throws IOException {
    server.close();
  }

  @Test
  void addressesAreReadInTheirUsualSpellings() {
    assertThat(TcpAddress.parse("TCP://ris_pi.local:13591/"))
        .contains(new TcpAddress("ris_pi.local", 13591));
    assertThat(TcpAddress.parse("tcp://[::1]:7").orElseThrow()).hasToString("tcp://[::1]:7");
    assertThat(TcpAddress.fault("/dev/serial/by-path/pci-0000:00:14.0-usb-0:1:1.0")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"tcp://pi", "tcp://pi:0", "tcp://pi:65536", "tcp:pi:1", "udp://pi:1", "tcp://*:1"})
  void aMisspeltAddressIsNotTakenForADevice(String port) {
    assertThat(TcpAddress.fault(port).orElseThrow()).contains("tcp://HOST:PORT");
  }

  @Test
  void aBridgeIsResetSoThatAnUnansweredCommandCannotComeLater() throws IOException {
    Transport transport = TcpTransport.open(address, false);
    try (Socket bridge = server.accept()) {
      transport.write(new byte[] {1});
      transport.close();
      assertThatThrownBy(() -> bridge.getInputStream().readAllBytes())
          .isInstanceOf(SocketException.class);
    }
  }

  @Test
  void aBoardsOwnServerIsNeverResetEvenIfItAnswersAfterTheClose() throws IOException {
    Transport transport = TcpTransport.open(address, true);
    try (Socket board = server.accept()) {
      transport.write(new byte[] {1});
      transport.close();
      // After a reset, the second write would fail.
      board.getOutputStream().write('a');
      board.getOutputStream().write('a');
      assertThat(board.getInputStream().readAllBytes()).containsExactly(1);
    }
  }

  @Test
  void aConnectionThatIsEndedSaysSo() throws IOException {
    try (Transport transport = TcpTransport.open(address, false)) {
      server.accept().close();
      assertThatThrownBy(
              () -> {
                while (transport.read(new byte[1]) == 0) {
                  Thread.onSpinWait();
                }
              })
          .hasMessageContaining("the other end closed");
    }
  }
}
