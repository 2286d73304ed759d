package dev.irsd.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.irsd.model.HarvestCurve;
import dev.irsd.model.Harvester;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HarvestCurveFileTest {
  private static final Harvester EXPECTED =
      Harvester.measured(
          new HarvestCurve(
              List.of(new HarvestCurve.Point(-10.5, 20), new HarvestCurve.Point(0, 500))));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-10.5,20\n0,500\n",
        "input_dbm,output_uw\n0,500\n\n-10.5,20",
        "Bench 3\nRF in (dBm);DC out (µW)\n-10,5;20\n0;500\n",
        "Pout [mW]\tefficiency\tPin [dBm]\n0.02\t22\t-10.5\n0.5\t50\t0\n",
        "# input_dbm output_mw\n-1.05e1 2e-2\n0 0.5\n",
        "# from -10.5 dBm, at 915 MHz\n-10.5,20\n0,500\n"
      })
  void readsACurveAsPeopleSaveIt(String text) {
    assertThat(HarvestCurveFile.parse("c.csv", text)).isEqualTo(EXPECTED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "input,output/-10,20/0,500|c.csv:1: the header must name the units",
        "in_dbm,efficiency/-10,20/0,50|c.csv:1: the header must name one input",
        "in_mw,out_dbm/1,-5/2,0|c.csv:1: the header must name one input",
        "-10,5,20/0,500|c.csv:1: must have 2 columns, not 3",
        "in_dbm,out_uw/-10,n.a./0,500/1,600|c.csv:2: output_uw: must be a number",
        "-10,-20/0,500|c.csv:1: output_uw: must be from 0",
        "-10,20/0,500/-10,21|c.csv:3: an earlier row",
        "in_dbm,out_uw|c.csv: curve: must have 2 to 500 points, not 0"
      })
  void namesTheLineAndTheCause(String text, String message) {
    assertThatThrownBy(() -> HarvestCurveFile.parse("c.csv", text.replace('/', '\n')))
        .hasMessageStartingWith(message);
  }
}
