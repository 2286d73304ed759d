package dev.irsd.cli.internal.offline;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NetworkImportTest {
  private static final Path LAYOUTS = ImportRun.FILES.resolve("layouts");
  private static final String ONE_PORT = "# GHz S RI\n1 1 2\n2 3 4\n";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "touchstone1, 3, 'S11,S21,S12,S22'",
    "touchstone2, 2, 'S11,S21,S12,S22'",
    "four-port, 2, 'S11,S12,S13,S14,S21,S22,S23,S24,S31,S32,S33,S34,S41,S42,S43,S44'",
    "analyser, 2, 'S21,S11'"
  })
  void everySampleGivesItsExpectedValues(String layout, int modes, String parameters)
      throws IOException {
    JsonObject expected = json(Files.readString(LAYOUTS.resolve("expected.json")));
    List<String> files =
        expected.keySet().stream().filter(k -> k.startsWith(layout + "/")).toList();
    List<JsonObject> problems =
        ImportRun.channels(LAYOUTS.resolve(layout), "--frequency-ghz all --parameter " + parameters)
            .result()
            .lines()
            .map(NetworkImportTest::json)
            .toList();
    assertThat(files).hasSize(modes);
    assertThat(problems).hasSize(2);
    for (String file : files) {
      JsonObject own = expected.getAsJsonObject(file);
      for (int point = 0; point < 2; point++) {
        JsonArray receivers = problems.get(point).getAsJsonArray("receivers");
        assertThat(receivers).hasSize(parameters.split(",", -1).length);
        for (JsonElement receiver : receivers) {
          String id = receiver.getAsJsonObject().get("id").getAsString();
          JsonElement wanted =
              own.has(id)
                  ? at(own.getAsJsonObject(id).get("values"), point)
                  : at(
                      own.getAsJsonObject("S").get("values"),
                      point,
                      id.charAt(1) - '1',
                      id.charAt(2) - '1');
          JsonElement tiles = receiver.getAsJsonObject().get("tiles");
          assertThat(ImportRun.numbers(at(tiles, 0, own.get("mode").getAsInt())))
              .containsExactly(ImportRun.numbers(wanted), within(1e-14));
        }
      }
    }
  }

  @Test
  void filesKeepTheOrderGivenAndAShellsOrderIsWarnedOf() throws IOException {
    Path ten = write("m10.s1p", "# RI\n1 10 0");
    Path two = write("m2.s1p", "# RI\n1 2 0");
    ImportRun globbed = ImportRun.channels(ten, two.toString());
    assertThat(tiles(globbed)).containsExactly(10, 0, 2, 0);
    assertThat(globbed.err()).contains("order given", "warning: m10.s1p comes before m2.s1p");
    assertThat(ImportRun.channels(two, ten.toString()).err()).doesNotContain("warning");
  }

  @Test
  void aFolderNamesWhatItLeavesOutAndRefusesTwoKinds() throws IOException {
    ImportRun.channels(folder, null).assertRefused("no Touchstone file");
    write("M10.s1p", "# RI\n1 10 0");
    write("m2.S1P", "# RI\n1 2 0");
    write("._m2.s1p", "\0\5");
    write("notes.txt", "Measured at 3.5 GHz");
    ImportRun run = ImportRun.channels(folder, "--conjugate");
    assertThat(tiles(run)).containsExactly(new double[] {2, 0, 10, 0}, within(0.0));
    assertThat(run.err()).contains("natural order, are m2.S1P, M10.s1p", "notes.txt");
    assertThat(run.err()).doesNotContain("warning");
    write("thru.s1p", "# RI\n1 1 0");
    assertThat(ImportRun.channels(folder, null).err()).contains("unlike the others: thru.s1p");
    write("m2.csv", "Freq(Hz),S11(REAL),S11(IMAG)\n1,2,3");
    ImportRun.channels(folder, null).assertRefused("several kinds (.csv, .s1p)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --frequency-ghz 3.52                     | neighbours are 3.5 and 3.55 GHz
          --frequency-ghz 3500                     | the nearest is 3.55 GHz
          --frequency-ghz 1                        | the nearest is 3.5 GHz
          --frequency-ghz 3,5                      | takes one number
          --parameter S21                          | --frequency-ghz all
          --frequency-ghz 3.5 --parameter S31      | has no S31, but S11, S12, S21, S22
          --frequency-ghz 3.5 --parameter S21,s2_1 | twice
          --frequency-ghz 3.5 --units db-deg       | --units: does not apply
          """)
  void aWrongChoiceIsExplained(String flags, String cause) {
    ImportRun.channels(LAYOUTS.resolve("touchstone1"), flags).assertRefused(cause);
  }

  @Test
  void filesThatDisagreeAreRefused() throws IOException {
    Path first = write("a.s1p", ONE_PORT);
    Path shifted = write("b.s1p", "# MHz RI\n2000 5 6\n3000 7 8");
    assertThat(tiles(ImportRun.channels(first, shifted + " --frequency-ghz 2")))
        .containsExactly(3, 4, 5, 6);
    ImportRun.channels(first, shifted + " --frequency-ghz all").assertRefused("are not those of");
    ImportRun.channels(first, shifted + " --frequency-ghz 1").assertRefused("b.s1p: has no point");
    ImportRun.channels(first, write("c.s2p", "#\n1 1 0 1 0 1 0 1 0") + " --frequency-ghz 1")
        .assertRefused("is a 2-port file");
    ImportRun.channels(first, write("d.s1p", "# R 75\n1 1 0") + " --frequency-ghz 1")
        .assertRefused("[75.0] ohms");
  }

  @Test
  void encodingsDoNotMatter() throws IOException {
    String text = "Freq(GHz),S21 Log Mag(dB),S21 Phase(°)\r\n1,20,0\r\n";
    for (byte[] bytes : List.of(text.getBytes(ISO_8859_1), text.getBytes(UTF_16))) {
      assertThat(tiles(ImportRun.channels(Files.write(folder.resolve("a.csv"), bytes), null)))
          .containsExactly(10, 0);
    }
  }

  @Test
  void longFormCsvIsStillReadAsSuch() throws IOException {
    Path table = write("a.csv", "freq_hz,mode,S21_re,S21_im\n1,0,1,2\n1,1,3,4");
    assertThat(tiles(ImportRun.channels(table, null))).containsExactly(1, 2, 3, 4);
    ImportRun.channels(table, "--frequency-ghz 1").assertRefused("--where");
    Path sweep = LAYOUTS.resolve("analyser/mode2.csv");
    String flags = "--each Freq(Hz) --values S21(DB),S21(DEG) --where Freq(Hz)=3500000000";
    assertThat(tiles(ImportRun.channels(sweep, flags)))
        .containsExactly(tiles(ImportRun.channels(sweep, "--frequency-ghz 3.5")));
  }

  @Test
  void theListingsFlagsReadTheFiles() {
    Path files = LAYOUTS.resolve("analyser");
    List<String> flags = new NetworkFlags().describe(List.of(files)).flags();
    assertThat(ImportRun.channels(files, String.join(" ", flags)).result())
        .hasLineCount(2)
        .contains("frequency_ghz=3.55");
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static double[] tiles(ImportRun run) {
    JsonElement receiver = at(json(run.result()).get("receivers"), 0);
    return Arrays.stream(ImportRun.numbers(receiver.getAsJsonObject().get("tiles")))
        .map(part -> part + 0.0)
        .toArray();
  }

  private static JsonObject json(String text) {
    return JsonParser.parseString(text).getAsJsonObject();
  }

  private static JsonElement at(JsonElement array, int... indices) {
    JsonElement found = array;
    for (int index : indices) {
      found = found.getAsJsonArray().get(index);
    }
    return found;
  }
}
