package dev.irsd.control.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TileTextTest {
  @Test
  void fewTilesAreListedAsRecordingsHaveThem() {
    List<Integer> few = IntStream.range(0, 64).boxed().toList();
    assertThat(TileText.tiles(few)).isEqualTo(few.toString());
    assertThat(TileText.modes(few)).isEqualTo(few.toString());
  }

  @Test
  void manyTilesAreGivenAsRuns() {
    assertThat(TileText.tiles(IntStream.range(0, 4096).filter(t -> t % 64 < 32).boxed().toList()))
        .isEqualTo("[0-31, 64-95, 128-159, 192-223, ...] (2048 in all)");
    assertThat(TileText.tiles(IntStream.range(0, 101).filter(t -> t != 99).boxed().toList()))
        .isEqualTo("[0-98, 100] (100 in all)");
  }

  @Test
  void aChangeInTheLastOfManyModesShows() {
    List<Integer> modes = new ArrayList<>(Collections.nCopies(4096, 0));
    String before = TileText.modes(modes);
    modes.set(4095, 1);
    assertThat(TileText.modes(modes)).isNotEqualTo(before).hasSizeLessThan(70);
  }
}
