package dev.irsd.cli.internal.bench;

import dev.irsd.codec.internal.SampleBytes;
import dev.irsd.instrument.internal.Reading;
import dev.irsd.v1.ProbeStep;
import dev.irsd.v1.SampleFormat;
import dev.irsd.v1.SoundRequest;
import dev.irsd.v1.SoundResponse;
import dev.irsd.v1.SoundingPlan;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The client's side of Sound, with one antenna. */
record SoundScript(List<String> receivers, int repeats, boolean ignoresOpposites)
    implements Session.Script<SoundRequest, SoundResponse> {
  static final SampleFormat FORMAT = SampleFormat.SAMPLE_FORMAT_COMPLEX128;

  @Override
  public SoundRequest plan() {
    return SoundRequest.newBuilder()
        .setPlan(
            SoundingPlan.newBuilder()
                .addAllReceiverIds(receivers)
                .setAntennas(1)
                .setSampleFormat(FORMAT)
                .setRepeats(repeats)
                .setIgnoreOpposites(ignoresOpposites))
        .build();
  }

  @Override
  public @Nullable ProbeStep stepOf(SoundResponse said) {
    return said.hasStep() ? said.getStep() : null;
  }

  @Override
  public SoundRequest answer(List<Reading> readings) {
    double[] parts = new double[2 * readings.size()];
    for (int i = 0; i < readings.size(); i++) {
      double size = StrictMath.pow(10, readings.get(i).levelDb() / 20);
      double phaseRad = Math.toRadians(readings.get(i).phaseDeg());
      parts[2 * i] = size * StrictMath.cos(phaseRad);
      parts[2 * i + 1] = size * StrictMath.sin(phaseRad);
    }
    return SoundRequest.newBuilder().setChannel(SampleBytes.encode(parts, FORMAT)).build();
  }

  @Override
  public boolean judgesAtTheEnd() {
    return true;
  }
}
