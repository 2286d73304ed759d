package dev.irsd.control;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.irsd.bridge.SurfaceState.Tile;
import dev.irsd.model.Modes;
import org.junit.jupiter.api.Test;

class SurfaceSwitchTest {
  private final FakeInputs inputs = new FakeInputs();
  private final SurfaceSwitch surface = new SurfaceSwitch(inputs, 8);

  @Test
  void blamesTheSilentBoardAndNotOneThatWaitedForIt() {
    inputs.waitingTile = 0;
    inputs.deafTile = 1;
    assertThatThrownBy(() -> surface.to(Modes.of(3, 4)))
        .hasMessage("no board confirmed the mode of tile 1");
  }

  @Test
  void namesEveryTileThatIsSilent() {
    inputs.tiles[0] = new Tile(-1, true);
    inputs.waitingTile = 0;
    inputs.deafTile = 1;
    assertThatThrownBy(() -> surface.to(Modes.of(3, 4))).hasMessageEndingWith("tiles [0, 1]");
  }

  @Test
  void namesABadModeEvenBehindABoardThatIsDown() {
    inputs.tiles[0] = new Tile(-1, false);
    assertThatThrownBy(() -> surface.to(Modes.of(3, 99))).hasMessageStartingWith("modes[1]: ");
  }
}
