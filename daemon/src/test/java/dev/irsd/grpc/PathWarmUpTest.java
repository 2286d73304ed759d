package dev.irsd.grpc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.CodebookDesign;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.codec.internal.FrameMessages;
import dev.irsd.v1.Frame;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PathWarmUpTest {
  @ParameterizedTest
  @CsvSource({"30, 20", "64, 64"})
  void everyCellHasAChoiceInEveryFormOfFrame(int columns, int rows) {
    Codebook codebook =
        new CodebookDesign(1, 1, 2, 1)
            .generate(new SurfaceLayout(columns, rows, columns, rows, 0.5));
    assertThat(PathWarmUp.frames(codebook))
        .allMatch(frame -> FrameMessages.decode(frame, codebook).axis().size() == 2)
        .anyMatch(Frame::hasPaths)
        .anyMatch(frame -> !frame.getCells().isEmpty());
  }
}
