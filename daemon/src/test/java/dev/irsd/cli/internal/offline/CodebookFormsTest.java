package dev.irsd.cli.internal.offline;

import static dev.irsd.cli.internal.offline.ImportRun.FILES;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Signs, phases, bits and patterns in columns. A slash in a file's text is a line end. */
class CodebookFormsTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({
    "codebook-columns.mat, , a pattern in each column",
    "codebook-signs.csv, , -1 is level 1",
    "codebook-radians.csv, --phase-bits 2, taken as radians",
    "codebook-bits.txt, , not as hex"
  })
  void theSamplesGiveTheirPatternsAndSayHow(String file, String flags, String note)
      throws IOException {
    JsonObject expected =
        JsonParser.parseString(Files.readString(FILES.resolve("layouts/expected.json")))
            .getAsJsonObject()
            .getAsJsonObject(file);
    ImportRun run =
        ImportRun.codebook(
            FILES.resolve("layouts/" + file),
            "--columns 4 --rows 2 " + (flags == null ? "" : flags));
    assertThat(levels(run)).isEqualTo(ImportRun.numbers(expected.get("patterns")));
    assertThat(run.err()).contains(note);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0,3.1416,3.1416,0,0,3.1416/3.14,0,0,-3.1,6.283,0               |                         | 011001 100100
          0 180 180 0 0 180/180 0 0 -180 360 0                           |                         | 011001 100100
          +1 -1 -1/+1 +1 -1/-1 +1 +1/-1 +1 +1                            |                         | 011001 100100
          Beams of May/0;3,1416;3,1416/0;0;3,1416                        |                         | 011001
          [[1,-1,-1,1,1,-1]]                                             |                         | 011001
          0.4082,-0.4082,-0.4082,0.4082,0.4082,-0.4082                   |                         | 011001
          0,1/1,0/1,0/0,1/0,0/1,0                                        |                         | 011001 100100
          0,1/0,1/1,0/1,0/0,1/0,0/1,0                                    |                         | 011001 100100
          ,left,right/0,0,1/1,1,0/2,1,0/3,0,1/4,0,0/5,1,0                |                         | 011001 100100
          cell,left,right/1,0,1/2,1,0/3,1,0/4,0,1/5,0,0/6,1,0            |                         | 011001 100100
          [[0,1],[1,0],[1,0],[0,1],[0,0],[1,0]]                          |                         | 011001 100100
          0/1/1/0/0/1                                                    |                         | 011001
          1/-1/-1/1/1/-1                                                 |                         | 011001
          0,0,1,0,1,1                                                    | --cell-order columns    | 011001
          0,0/1,0/1,1                                                    | --cell-order columns    | 011001
          0b011001/0b100100                                              |                         | 011001 100100
          1,1,1,1,1,1                                                    | --units signs           | 000000
          1,-1,1,1,1,-1                                                  | --phase-bits 2          | 020002
          000110110001                                                   | --phase-bits 2          | 012301
          (1+0j),1j,(-1+1.2e-16j),-0-1i,1,6.1e-17+1i                     | --phase-bits 2          | 012301
          0,.25,.5,.75,1,-.75                                            | --phase-bits 2 --units turns | 012301
          0,45,90,135,-45,-135                                           | --phase-bits 3          | 012375
          1,2j,-3,-4j,5,6j                                               | --phase-bits 2 --units phasors | 012301
          -82,27,27,278,-82,27                                           | --states [[-2.4,-82],[-2.7,27]] | 011001
          180,0,0,180,180,0                                              | --states [[0,180],[0,0]] | 011001
          """)
  void aFormThatFitsOneWayGivesItsLevels(String lines, String flags, String patterns)
      throws IOException {
    assertThat(levels(run(lines, "--columns 3 --rows 2 " + (flags == null ? "" : flags))))
        .isEqualTo(digits(patterns));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1,-1/1,1          | --columns 2 --rows 1                | --patterns-in rows    | 01 00
          1,-1/1,1          | --columns 2 --rows 1                | --patterns-in columns | 00 10
          1,-1/1,1/1,1/-1,1 | --columns 2 --rows 2                | --patterns-in grids   | 0100 0010
          0110/1100         | --columns 2 --rows 2 --phase-bits 2 | --digits bits         | 1230
          0110/1100         | --columns 2 --rows 2 --phase-bits 2 | --digits levels       | 0110 1100
          01/10/11/00       | --columns 1 --rows 4 --phase-bits 2 | --digits bits         | 1230
          0,179.1           | --columns 2 --rows 1                | --units degrees       | 01
          """)
  void itAsksWhereTwoReadingsFit(String lines, String tile, String answer, String patterns)
      throws IOException {
    run(lines, tile).assertRefused(answer);
    assertThat(levels(run(lines, tile + " " + answer))).isEqualTo(digits(patterns));
  }

  @Test
  void aSquareTableOfLevelsIsStillReadByRowsButNamesTheOtherReading() throws IOException {
    ImportRun run = run("1,0/1,1", "--columns 2 --rows 1");
    assertThat(levels(run)).containsExactly(1, 0, 1, 1);
    assertThat(run.err()).contains("--patterns-in columns");
  }

  @Test
  void aNamedColumnOfATileOneCellWideIsNoIndex() throws IOException {
    assertThat(levels(run("c0,c1/1,0/1,1/0,0", "--columns 1 --rows 2")))
        .isEqualTo(digits("10 11 00"));
  }

  @Test
  void aSymmetricTableNeedsNoAnswer() throws IOException {
    assertThat(levels(run("1,1/1,-1", "--columns 2 --rows 1"))).containsExactly(0, 0, 0, 1);
  }

  @Test
  void cellsOfAnyPhaseKeepTheirPhasesOnceTheUnitsAreGiven() throws IOException {
    String tile = "--columns 3 --rows 1 --phase-bits 0";
    run("36,-90,360", tile).assertRefused("Give --units");
    assertThat(levels(run("36,-90,360", tile + " --units degrees"))).containsExactly(0.1, 0.75, 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0,3.14,3.14,0/3.14,0,2.5,0 |                         | patterns:2: cell 2 has a phase of 2.5 radians
          0,180,90,180               |                         | patterns:1: cell 2 has a phase of 90 degrees
          0,180,0/180,0,0/0,0,170/0,0,0 |                      | patterns:3: cell 2 of pattern 2 has a phase of 170
          a,b,c,d,e,f/0,1,1/1,0,0/1,1,0/0,0,0 |                  | a pattern in each column, give 4 equal lines
          1,-1,-1,0                  |                         | cell 3 must be 1 or -1
          0,1,2,90                   | --phase-bits 2          | cell 3 must be a level from 0 to 3
          0,1,2,1                    |                         | cell 2 must be a level from 0 to 1
          0,3.14,NaN,3.14            |                         | cell 2 must be a finite number
          0,180,1e300,180            |                         | cell 2 has a phase of
          1+0j,-1,0,1                |                         | cell 2 is zero
          1+0j,-1,0.5,1              |                         | cell 2 has the size 0.5
          0+0j,0,1j,0                | --units radians         | cell 2 is complex
          -82,27,27,-82              | --units degrees         | --states
          0,180,180,0                | --states [[0,-82],[0,27]] | leave out --states
          0,0,0,0                    | --states [[0,0],[-20,0]] --units degrees | several states
          0,180,180,0                | --states [[0,0],[0,90]] --phase-bits 2 | --states: there are 2
          9/7                        | --units degrees         | leave out --units
          9/7                        | --phase-bits 0          | need --phase-bits of 1 to 3
          0,1,1,0                    | --patterns-in columns   | needs 4 of equal length
          0,1,1,0                    | --patterns-in pages     | has no pages
          0,1,1,0                    | --variable W            | names an array
          """)
  void aRefusalNamesThePlaceAndTheCause(String lines, String flags, String cause)
      throws IOException {
    run(lines, "--columns 2 --rows 2 " + (flags == null ? "" : flags)).assertRefused(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--columns 5 --rows 2|(8 x 3): does not fit patterns of 5 columns and 2 rows",
        "--columns 4 --rows 2 --patterns-in rows|only with --patterns-in columns",
        "--columns 4 --rows 2 --variable nothing|Give --variable NAME",
        "--columns 4 --rows 2 --units signs|(1,2): must be 1 or -1"
      })
  void anArrayThatDoesNotFitIsRefusedByName(String flags, String cause) {
    ImportRun.codebook(FILES.resolve("layouts/codebook-columns.mat"), flags).assertRefused(cause);
  }

  private ImportRun run(String lines, String flags) throws IOException {
    return ImportRun.codebook(
        Files.writeString(folder.resolve("patterns"), lines.replace('/', '\n')), flags);
  }

  private static double[] digits(String patterns) {
    return patterns.replace(" ", "").chars().mapToDouble(digit -> digit - '0').toArray();
  }

  private static double[] levels(ImportRun run) {
    return ImportRun.numbers(JsonParser.parseString(run.result()).getAsJsonObject().get("modes"));
  }
}
