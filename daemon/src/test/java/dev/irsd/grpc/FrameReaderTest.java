package dev.irsd.grpc;

import static dev.irsd.grpc.TestDaemon.frame;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import dev.irsd.codec.internal.HeapShare;
import dev.irsd.codec.internal.RecentEstimates;
import dev.irsd.control.Fixtures;
import dev.irsd.control.SlotRequest;
import dev.irsd.control.SyntheticProblems;
import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import dev.irsd.v1.Frame;
import dev.irsd.v1.Receiver;
import dev.irsd.v1.SampleFormat;
import io.grpc.KnownLength;
import java.io.ByteArrayInputStream;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class FrameReaderTest {
  private FrameReader reader = reader(1L << 30);

  private static final class Message extends ByteArrayInputStream implements KnownLength {
    Message(byte[] bytes) {
      super(bytes);
    }
  }

  private static FrameReader reader(long heapBytes) {
    return new FrameReader(
        TestDaemon.SETTINGS, new HeapShare(heapBytes), new RecentEstimates(), () -> 0);
  }

  private SlotRequest accept(Frame frame) {
    return ((CheckedFrame.Accepted) reader.parse(new Message(frame.toByteArray()))).request();
  }

  private void assertRefused(Consumer<Frame.Builder> damage, String field, String reason) {
    Frame.Builder frame = frame(9).toBuilder();
    damage.accept(frame);
    var refused = (CheckedFrame.Refused) reader.parse(new Message(frame.build().toByteArray()));
    assertThat(refused.frameId()).isEqualTo(9);
    assertThat(refused.fault().place()).isEqualTo(field);
    assertThat(refused.fault().reason()).contains(reason);
  }

  @Test
  void keepsEveryBitInTheNarrowestFormat() {
    Problem problem = new SyntheticProblems(1).next(4, 2, 2, 4, 3);
    for (SampleFormat format : List.of(SampleFormat.forNumber(0), SampleFormat.forNumber(1))) {
      Frame frame = FrameCodec.encode(1, problem, "");
      assertThat(frame.getSampleFormat()).isEqualTo(format);
      Problem decoded = accept(frame).problem();
      accept(frame(2));
      assertThat(decoded.receivers()).isEqualTo(problem.receivers());
      assertThat(decoded.channels().direct()).isEqualTo(problem.channels().direct());
      assertThat(decoded.channels().reflected()).isEqualTo(problem.channels().reflected());
      problem.channels().reflected()[5] = 0.1;
    }
  }

  @Test
  void mapsPinsToTheFramesAxisAndOnlyLowersTheCap() {
    Frame.Builder frame = FrameCodec.encode(1, Fixtures.problem(2), "").toBuilder();
    frame.addModes(3).addModes(1).setPinnedModes(1, 3);
    assertThat(accept(frame.build()).problem().pinnedModes()).isEqualTo(Modes.of(Modes.NONE, 0));
    assertThat(accept(frame.build()).problem().maxPowerDbm()).isEqualTo(40);
    assertThat(accept(frame.setMaxPowerDbm(20).build()).problem().maxPowerDbm()).isEqualTo(20);
  }

  @Test
  void namesTheFieldAndTheCause() {
    ByteString nan =
        Samples.encode(new double[] {Double.NaN, 0}, SampleFormat.SAMPLE_FORMAT_COMPLEX64);
    assertRefused(f -> f.setDirect(nan), "direct[0][0]", "NaN");
    assertRefused(f -> f.setTiles(nan), "tiles", "[1, 2, 4, 1] in complex64 needs 64");
    assertRefused(f -> f.setAntennas(-1), "antennas", "4294967295");
    assertRefused(Frame.Builder::clearReceivers, "receivers", "not 0");
    assertRefused(f -> f.setSampleFormatValue(5), "sample_format", "COMPLEX64");
    assertRefused(f -> f.setCodebookFingerprint("beef"), "codebook_fingerprint", "beef");
    assertRefused(f -> f.addModes(4), "modes[0]", "0 to 3");
    assertRefused(f -> f.addModes(1).addModes(1), "modes[1]", "already");
    assertRefused(f -> f.setPinnedModes(1, -2), "pinned_modes[1]", "-2");
    assertRefused(f -> f.addPinnedModes(0), "pinned_modes", "3 entries");
    assertRefused(f -> f.setMaxPowerDbm(Double.NaN), "max_power_dbm", "NaN");
  }

  @Test
  void namesTheReceiverAtFault() {
    assertRefused(
        f ->
            f.addReceivers(f.getReceivers(0))
                .setDirect(f.getDirect().concat(f.getDirect()))
                .setTiles(f.getTiles().concat(f.getTiles())),
        "receivers[1].id",
        "already");
    assertRefused(f -> f.getReceiversBuilder(0).setId("a\nb"), "receivers[0].id", "control");
    assertRefused(
        f -> f.getReceiversBuilder(0).clearRequirement(), "receivers[0].requirement", "energy");
    assertRefused(
        f -> f.getReceiversBuilder(0).getInformationBuilder().clearNoiseDbm(),
        "receivers[0].information.noise_dbm",
        "required");
    assertRefused(
        f -> f.getReceiversBuilder(0).getEnergyBuilder().setMinHarvestUw(1).getHarvesterBuilder(),
        "receivers[0].energy.harvester.saturation_mw",
        "not 0");
  }

  @Test
  void refusesWhatWouldExhaustTheHeap() {
    assertRefused(
        f -> f.addAllReceivers(Collections.nCopies(200_000, Receiver.getDefaultInstance())),
        "frame",
        "beside its channels");
    reader = reader(1000);
    assertRefused(f -> {}, "tiles", "-Xmx");
    assertRefused(f -> f.setTiles(ByteString.copyFrom(new byte[3 << 20])), "frame", "-Xmx");
  }

  @Test
  void survivesCutAndCorruptedMessages() {
    byte[] good = frame(9).toByteArray();
    Random random = new Random(1);
    int refused = 0;
    for (int i = 0; i < 5000; i++) {
      byte[] bytes =
          Arrays.copyOf(good, i % 2 == 0 ? good.length : 1 + random.nextInt(good.length));
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      refused += reader.parse(new Message(bytes)) instanceof CheckedFrame.Refused ? 1 : 0;
    }
    assertThat(refused).isGreaterThan(2500);
    assertThat(accept(frame(1)).frameId()).isEqualTo(1);
  }
}
