package dev.irsd.cli.internal.offline;

import static dev.irsd.cli.internal.offline.ImportRun.FILES;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CodebookImportTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({
    "pandas-header.csv, --columns 4 --rows 4",
    "pandas-index.csv, --columns 4 --rows 4",
    "pandas-2bit.csv, --columns 2 --rows 2 --phase-bits 2 --header",
    "bit-rows.txt, --columns 4 --rows 4"
  })
  void filesThatAreEasyToMisreadGiveTheirPatterns(String file, String flags) throws IOException {
    assertThat(levels(ImportRun.codebook(FILES.resolve("misread/" + file), flags)))
        .isEqualTo(ImportRun.numbers(ImportRun.expected(file, "patterns")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1,2,3,4/1,0,0,1/0,1,1,1                        |
          0 1 2 3/1 0 0 1/0 1 1 1                        |
          0,1/1,0/0,1/0,1/1,1                            |
          0,1,0,0,1/1,0,1,1,1                            |
          "","V1","V2","V3","V4"/"1",1,0,0,1/"2",0,1,1,1 |
          mode;a;b;c;d/left;1;0;0;1/right;0;1;1;1        |
          pattern,0,1,2,3/0,1,0,0,1/1,0,1,1,1            |
          Unnamed: 0,0,1,2,3/0,1,0,0,1/1,0,1,1,1         |
          ,0/0,9/1,7                                     |
          ,hex/0,9/1,7                                   |
          0/9/7                                          | --header
          True,False,False,True/False,True,True,True     |
          1.0e+00 0.0e+00 0.0e+00 1.0e+00/0.0 1.0 1.0 1.0 |
          1001/0111                                      |
          id,pattern/a,1001/b,0111                       |
          10/01//01/11                                   |
          10/01/01/11                                    | --digits levels
          [["10", "01"], ["01", "11"]]                   | --digits levels
          {"columns":[0,1,2,3],"index":[0,1],"data":[[1,0,0,1],[0,1,1,1]]} |
          """)
  void everyFormOfATableGivesTheSameTwoPatterns(String lines, String flags) throws IOException {
    assertThat(levels(run(lines, "--columns 2 --rows 2 " + (flags == null ? "" : flags))))
        .containsExactly(1, 0, 0, 1, 0, 1, 1, 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0,1,2,3/3,2,0,0     | --columns 2 --rows 2 --phase-bits 2 | --no-header  | 8
          1,2,3,4/3,2,0,7     | --columns 2 --rows 2 --phase-bits 3 | --header     | 4
          0000/0100/0110/0111 | --columns 4 --rows 4                | --digits hex | 64
          ["0123", "3210"]    | --columns 4 --rows 2 --phase-bits 2 | --digits levels | 8
          """)
  void itAsksWhereAFileReadsBothWays(String lines, String tile, String answer, int cells)
      throws IOException {
    run(lines, tile).assertRefused(answer);
    assertThat(levels(run(lines, tile + " " + answer))).hasSize(cells);
  }

  @Test
  void anEmptyFirstColumnIsNoIndex() throws IOException {
    run(",0,1/,1,0/,1,1", "--columns 2 --rows 1").assertRefused("has 3 values");
  }

  private ImportRun run(String lines, String flags) throws IOException {
    return ImportRun.codebook(
        Files.writeString(folder.resolve("patterns"), lines.replace('/', '\n')), flags);
  }

  private static double[] levels(ImportRun run) {
    return ImportRun.numbers(JsonParser.parseString(run.result()).getAsJsonObject().get("modes"));
  }
}
