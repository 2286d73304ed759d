package dev.irsd.cli.internal.offline;

import static dev.irsd.cli.internal.offline.ImportRun.FILES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImportListingTest {
  private static final String COMMAND = "\nirsd import ";

  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({
    "layouts/simulator.mat, H (4 x 2 x 3) complex, 3",
    "layouts/struct-array.mat, rx.tiles (2 x 2 x 3 x 2) complex, 1",
    "layouts/bare.npy, tiles (2 x 2 x 3 x 2) complex, 1",
    "layouts/touchstone1, S21, 2"
  })
  void theCommandThatIsOfferedReadsTheFile(String file, String content, int problems) {
    String listing = listing(FILES.resolve(file));
    assertThat(listing).contains(content, COMMAND);
    String words = listing.substring(listing.indexOf(COMMAND) + "\nirsd ".length()).strip();
    assertThat(run(words.split(" ")).result()).hasLineCount(problems);
  }

  @ParameterizedTest
  @CsvSource({
    "layouts/subcarriers.npz, which are they? Give --tiles-axes",
    "layouts/power-log.csv, irsd fit",
    "layouts/codebook-columns.mat, irsd codebook import",
    "misread/int16.npz, Give --units",
    "kinds/octave.mat, thin is a sparse matrix"
  })
  void whatIsUnclearGetsNoCommand(String file, String advice) {
    assertThat(listing(FILES.resolve(file))).contains(advice).doesNotContain(COMMAND);
  }

  @Test
  void hopsOfUnknownNamesCouldBeReadBackwards() throws IOException {
    Path file =
        new NumpyArchive()
            .with("a", 4, 2)
            .with("b", 3, 4)
            .with("c", 3, 2)
            .save(folder.resolve("a.npz"));
    assertThat(listing(file))
        .contains("--to-surface a --to-surface-axes cell,antenna")
        .contains("--to-surface b --to-surface-axes antenna,cell")
        .doesNotContain(COMMAND);
  }

  @Test
  void anotherArrayMayBeTheDirectChannel() throws IOException {
    NumpyArchive archive = new NumpyArchive().with("tiles", 1, 1, 2, 1);
    assertThat(listing(archive.save(folder.resolve("a.npz")))).contains("a.npz --no-direct");
    assertThat(listing(archive.with("h", 1, 1).save(folder.resolve("a.npz"))))
        .contains("Which array is the direct channel?")
        .doesNotContain(COMMAND);
  }

  @Test
  void aTablesColumnsAreListedAndItsNameIsQuoted() throws IOException {
    Path file = folder.resolve("it's $(a).csv");
    Files.writeString(file, "Monday\n\nmode;re;im\n0;1,5;0\n1;2;0\n");
    assertThat(listing(file))
        .contains("  mode\n  re\n  im\n")
        .endsWith(COMMAND + "'" + folder + "/it'\\''s $(a).csv' --information 1\n");
    Files.writeString(file, "mode,angle,re,im\n0,10,1,0\n0,20,2,0\n");
    assertThat(listing(file)).contains("Give --each NAME").doesNotContain(COMMAND);
  }

  @Test
  void aLogOfPatternsIsSentToFitAlsoWithFlags() throws IOException {
    ImportRun.channels(FILES.resolve("layouts/power-log.csv"), null).assertRefused("irsd fit");
    Path log = Files.writeString(folder.resolve("a.csv"), "modes,pattern,rx_db\n_1,9,-40\n");
    ImportRun.channels(log, null).assertRefused("irsd fit");
    Files.writeString(log, "mode_id,pattern,h_db,h_deg\n0,ff00,-40,10\n");
    assertThat(listing(log)).contains(COMMAND).doesNotContain("irsd fit");
  }

  @Test
  void anyFlagMakesTheNumberOfDecodersRequired() {
    ImportRun run = run("import", FILES.resolve("misread/octave.h5").toString(), "--no-direct");
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("Missing required option: '--information=K'");
  }

  private static String listing(Path file) {
    return run("import", file.toString()).result();
  }

  private static ImportRun run(String... words) {
    return ImportRun.of(new ImportRun.Root(), List.of(words));
  }
}
