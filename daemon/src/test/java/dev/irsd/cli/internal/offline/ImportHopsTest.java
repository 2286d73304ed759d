package dev.irsd.cli.internal.offline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import com.google.gson.JsonParser;
import dev.irsd.files.NamedProblem;
import dev.irsd.files.ProblemFile;
import dev.irsd.model.Channels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImportHopsTest {
  private static final Path LAYOUTS = ImportRun.FILES.resolve("layouts");
  private static final Path SIMULATOR = LAYOUTS.resolve("simulator.mat");
  private static final Path SUBCARRIERS = LAYOUTS.resolve("subcarriers.npz");
  private static final String HOPS =
      "--to-surface H --to-surface-axes cell,antenna,slot --from-surface G"
          + " --from-surface-axes receiver,cell,slot --direct D --direct-axes receiver,antenna,slot ";
  private static final String WIDEBAND =
      "--tiles-axes receiver,tile,mode,antenna,subcarrier --direct-axes receiver,antenna,subcarrier ";

  @TempDir private Path folder;

  @Test
  void aSimulatorsHopsAndACodebookGiveEachSlotsModes() throws IOException {
    Path patterns = Files.writeString(folder.resolve("p.csv"), "0,0,0,0\n0,1,0,1\n1,1,0,0\n");
    Files.writeString(
        folder.resolve("book.json"), ImportRun.codebook(patterns, "--columns 2 --rows 2").result());
    List<NamedProblem> slots =
        problems(SIMULATOR, HOPS + config(2, "[codebook]\nfile = \"book.json\""));
    assertThat(slots).map(NamedProblem::name).containsExactly("slot=0", "slot=1", "slot=2");
    assertThat(joined(slots, Channels::reflected))
        .containsExactly(expected("simulator.mat", "tiles"), within(1e-15));
    assertThat(joined(slots, Channels::direct)).isEqualTo(expected("simulator.mat", "direct"));
  }

  @ParameterizedTest
  @CsvSource({
    "--phase-bits 2, -5 10 -10 -5 5 -10 10 5, 6",
    "--phase-bits 2 --conjugate, -5 -10 10 -5 5 10 -10 5, -6",
    "'--phase-bits 1 --conjugate-only from-surface,direct', 11 2 -11 -2, -6",
    "--phase-bits 1 --conjugate-only to-surface, 11 -2 -11 2, 6"
  })
  void conjugatingComesBeforeTheCellsPhases(String flags, String modes, double directIm)
      throws IOException {
    Path file =
        new NumpyArchive()
            .with("a", List.of(1, 1), false, 1, 2)
            .with("b", List.of(1, 1), false, 3, 4)
            .with("direct", List.of(1, 1), false, 5, 6)
            .save(folder.resolve("a.npz"));
    List<NamedProblem> read = problems(file, "--to-surface a --from-surface b " + flags);
    assertThat(joined(read, Channels::reflected))
        .isEqualTo(List.of(modes.split(" ")).stream().mapToDouble(Double::parseDouble).toArray());
    assertThat(joined(read, Channels::direct)).containsExactly(5, directIm);
  }

  @Test
  void aSingleNumberIsTheDirectChannelOfOneAntennaAndReceiver() throws IOException {
    Path file =
        new NumpyArchive()
            .with("tiles", 1, 1, 2, 1)
            .with("wide", 1, 1, 2, 3)
            .with("direct", List.of(), false, 5, 6)
            .save(folder.resolve("a.npz"));
    assertThat(joined(problems(file, "--tiles tiles"), Channels::direct)).containsExactly(5, 6);
    ImportRun.channels(file, "--tiles wide").assertRefused("antenna has length 1 in one and 3");
  }

  @Test
  void aHopOfOneSlotBesideOneOfSeveralGetsAdvice() throws IOException {
    Path file =
        new NumpyArchive()
            .with("H", 4, 3, 1)
            .with("G", 2, 4, 5)
            .with("D", 2, 3, 5)
            .save(folder.resolve("a.npz"));
    ImportRun.channels(file, HOPS + "--phase-bits 1")
        .assertRefused("the same for every slot, leave that axis out of --to-surface-axes");
  }

  @Test
  void aCascadedArrayTakesTheConfigsStates() throws IOException {
    Path file =
        new NumpyArchive()
            .with("tiles", List.of(2), false, 1, 0, 0, 2)
            .save(folder.resolve("a.npz"));
    String config = config(1, "every_cell = true\nstates = [[-20, 90], [0, 180]]");
    assertThat(
            joined(problems(file, "--no-direct --tiles-axes cell " + config), Channels::reflected))
        .containsExactly(new double[] {0, 0.1, -1, 0, -0.2, 0, 0, -2}, within(1e-15));
  }

  @Test
  void subcarriersArePickedOrCountedThrough() throws IOException {
    List<NamedProblem> all = problems(SUBCARRIERS, WIDEBAND + "--each subcarrier");
    assertThat(all).hasSize(4);
    for (int subcarrier = 0; subcarrier < 4; subcarrier++) {
      assertThat(all.get(subcarrier).name()).isEqualTo("subcarrier=" + subcarrier);
      assertIsSubcarrier(all.get(subcarrier), subcarrier);
    }
    List<NamedProblem> one = problems(SUBCARRIERS, WIDEBAND + "--where Subcarrier=2");
    assertThat(one).hasSize(1);
    assertIsSubcarrier(one.get(0), 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          WIDEBAND                                 | Give --where subcarrier=INDEX for one, or --each subcarrier
          WIDEBAND --where subcarrier=4            | must be an index from 0 to 3, not "4"
          WIDEBAND --where subcarrier=3.5e9        | must be an index from 0 to 3
          WIDEBAND --each subcarier                | did you mean "subcarrier"?
          WIDEBAND --each subcarrier --where subcarrier=1 | names subcarrier, as --where or --each already does
          WIDEBAND --each subcarrier --phase-bits 1       | has no axis named cell
          --no-direct --tiles-axes reciever,tile,mode,antenna,slot | did you mean "receiver"?
          --no-direct --tiles-axes receiver,tile,cell,antenna,slot | either cell, or tile and mode
          --no-direct --tiles-axes receiver,tile,mode,antenna,a=b  | cannot name an axis
          --tiles-axes receiver,tile,mode,antenna,slot             | direct (2 x 2 x 4): has 3 axes
          HOPS                                     | Give --phase-bits B for a tile at each cell, or --config
          HOPS --phase-bits 0                      | --phase-bits
          HOPS --phase-bits 1 --config a.toml      | --phase-bits: cannot be given beside --config
          HOPS --phase-bits 1 --tiles H            | cannot be given beside --tiles
          HOPS --phase-bits 1 --conjugate-only tiles | "tiles" is not known
          HOPS --phase-bits 1 --conjugate-only direct --conjugate | cannot be given beside --conjugate
          """)
  void whatIsUnclearIsAQuestion(String flags, String cause) {
    ImportRun.channels(
            flags.startsWith("HOPS") ? SIMULATOR : SUBCARRIERS,
            flags.replace("HOPS", HOPS).replace("WIDEBAND", WIDEBAND))
        .assertRefused(cause);
  }

  @Test
  void hopsMustFitEachOtherAndTheConfig() throws IOException {
    ImportRun.channels(SIMULATOR, HOPS + config(4, "every_cell = true"))
        .assertRefused("a surface of 2 x 4 cells, but the axis cell has length 4");
    ImportRun.channels(SIMULATOR, HOPS.replace("cell,antenna", "antenna,cell") + "--phase-bits 1")
        .assertRefused("cell has length 4 in one and 2 in the other");
    ImportRun.channels(SIMULATOR, "--to-surface H").assertRefused("--from-surface: is missing");
  }

  @Test
  void aBadValueInTheLastSlotPrintsNothing() throws IOException {
    Path file =
        new NumpyArchive()
            .with("a", List.of(2, 2), false, 1, 0, 1, 0, 1, 0, Double.NaN, 0)
            .with("b", 1, 2)
            .save(folder.resolve("a.npz"));
    ImportRun.channels(
            file,
            "--no-direct --to-surface a --to-surface-axes slot,cell --from-surface b --phase-bits 1")
        .assertRefused("slot=1: a at [cell, antenna] = [1][0]: must be finite");
  }

  @Test
  void sizesPastTheLimitsAreRefused() throws IOException {
    Path file =
        new NumpyArchive().with("a", 4097, 1).with("b", 1, 4097).save(folder.resolve("a.npz"));
    String hops = "--no-direct --to-surface a --from-surface b --phase-bits 1";
    ImportRun.channels(file, hops).assertRefused("above the limit of 4096");
    ImportRun.channels(
            file, hops + " --to-surface-axes x,cell --from-surface-axes cell,y --each x,y")
        .assertRefused("more than the limit of 10000000 problems");
  }

  private String config(int rows, String rest) throws IOException {
    String tiles = rest.contains("every_cell") ? "" : "tiles_across = 1\n";
    return "--config "
        + Files.writeString(
            folder.resolve("a.toml"),
            "[surface]\ncolumns = 2\nrows = " + rows + "\n" + tiles + rest);
  }

  private static void assertIsSubcarrier(NamedProblem named, int subcarrier) throws IOException {
    Channels channels = named.problem().channels();
    double[] all =
        Doubles.concat(expected("subcarriers.npz", "tiles"), expected("subcarriers.npz", "direct"));
    assertThat(Doubles.concat(channels.reflected(), channels.direct()))
        .isEqualTo(
            IntStream.range(0, all.length)
                .filter(at -> at / 2 % 4 == subcarrier)
                .mapToDouble(at -> all[at])
                .toArray());
  }

  private static List<NamedProblem> problems(Path file, String flags) {
    return ProblemFile.parse("out", ImportRun.channels(file, flags).result());
  }

  private static double[] joined(List<NamedProblem> problems, Function<Channels, double[]> part) {
    return Doubles.concat(
        problems.stream()
            .map(named -> part.apply(named.problem().channels()))
            .toArray(double[][]::new));
  }

  private static double[] expected(String file, String array) throws IOException {
    return ImportRun.numbers(
        JsonParser.parseString(Files.readString(LAYOUTS.resolve("expected.json")))
            .getAsJsonObject()
            .getAsJsonObject(file)
            .getAsJsonObject(array)
            .get("values"));
  }
}
