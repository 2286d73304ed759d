package dev.irsd.codec.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.CodebookDesign;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.model.Channels;
import dev.irsd.v1.Frame;
import dev.irsd.v1.Receiver;
import dev.irsd.v1.SampleFormat;
import java.util.Collections;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FrameChannelsTest {
  @Test
  void aFrameOfCellsIsAsLargeAsTheModesThatItLists() {
    Codebook codebook =
        new CodebookDesign(32, 32, 2, 0).generate(new SurfaceLayout(8, 2, 4, 1, 0.5));
    SampleFormat format = SampleFormat.SAMPLE_FORMAT_COMPLEX128;
    Random random = new Random(1);
    Frame.Builder frame =
        Frame.newBuilder()
            .setSampleFormat(format)
            .setAntennas(128)
            .addAllReceivers(Collections.nCopies(2, Receiver.getDefaultInstance()))
            .setDirect(SampleBytes.encode(new double[2 * 2 * 128], format))
            .setCells(SampleBytes.encode(random.doubles(2 * 2 * 16 * 128).toArray(), format));
    Channels all =
        new FrameChannels(codebook, new HeapShare(1L << 30), new RecentEstimates())
            .read(frame.build())
            .channels();
    FrameChannels forms =
        new FrameChannels(codebook, new HeapShare(10 << 20), new RecentEstimates());
    assertThatThrownBy(() -> forms.read(frame.build())).hasMessageStartingWith("cells: takes");
    frame.addModes(2047).addModes(5);
    assertThat(forms.read(frame.build()).channels().reflected())
        .isEqualTo(all.withModes(2047, 5).reflected());

    // With the whole codebook, three receivers would be past the limit of any heap.
    frame
        .addReceivers(Receiver.getDefaultInstance())
        .setDirect(SampleBytes.encode(new double[2 * 3 * 128], format))
        .setCells(SampleBytes.encode(new double[2 * 3 * 16 * 128], format));
    assertThat(forms.read(frame.build()).channels().modes()).isEqualTo(2);
  }
}
