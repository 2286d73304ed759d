package dev.irsd.importing.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.irsd.model.InvalidInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the tables, "~" ends a line and "V2" starts a Touchstone 2 file up to its count of ports. */
class SweepReadersTest {
  private static final Path LAYOUTS = Path.of("src/test/resources/dev/irsd/importing/layouts");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a.s1p | S11 | #r 75 ri S khz~1e6 3 4
          a.s1p | S11 | # RI~# MHz DB~1 3 4
          a.s1p | S11 | 3 December, bench 2~~# RI!x~1,0;3,0;4,0;
          a.S2P | S21 | # RI R 50 75~1 0 0 3 4~9 9 nan nan
          a.s2p | S21 | # RI~1 0 0 3 4 9 9 0 0~2 0 0 0 0 0 0 0 0~1 2 .5 45 10~3 2 .5 45 10
          a.s2p | S21 | # DB~1 -inf 0 13.979400086720377 53.13010235415598 -inf 0 -inf 0
          a.ts  | S23 | V2 3~[Matrix Format] Lower~[Network Data]~1 0 0~1 1 0 0~2 2 3 4 0 0
          a.ts  | S32 | V2 3~[matrix format] UPPER~[Network Data]~1 0 0 1 1 2 2~0 0 3 4~0 0
          a.ts  | S21 | V2 2~[Matrix Format] Upper~[Network Data]~1 0 0 3~4 0 0
          a.s4p | S11 | V2 1~[Reference]~75~[Begin Information]~[x~y~[End Information]~[Network Data]~1 3 4
          a.ts  | S11 | V2 1~[Network Data]~1 3 4~[Noise Data]~4 .7 .6 69 19~[End]~! done
          a.csv | S43 | !CSV A.01.01~!Source: Standard~~BEGIN CH1_DATA~Freq(Hz),S43(REAL),S43(IMAG)~1e9,3,4~END
          a.csv | S21 | "!a,b",,~,,~BEGIN,,~FREQ(GHZ),S21(IMAG),S21(REAL)~1,"4,0","3,0"~END,,checked
          a.csv | S21 | Freq(GHz),"R1,1"(DB),S21(MAG),S21(DEG)~1,0,5,53.13010235415598
          a.csv | S21 | Freq(GHz),S21 Lin Mag(U),S21 Phase(°),S21 Delay(s)~1,5,53.13010235415598,0
          a.csv | S21 | # Version 1.00~#~freq[Hz];re:Trc1_S21;im:Trc1_S21;~1,0E+009;3,0;4,0;
          a.dat | S21 | freq[Hz] db:Trc1_S21 ang:Trc1_S21~ 1e9  13.979400086720377 53.13010235415598
          a.csv | S21 | ,freq_mhz,s21_re,s21_im~0,1000,3,4
          a.csv | ch2:s21 | BEGIN CH1_DATA~f_ghz,S21_re,S21_im~7,0,0~END~BEGIN CH2_DATA~f_ghz,S21_re,S21_im~1,3,4~END
          """)
  void eachFormGivesThreePlusFourJAtOneGigahertz(String name, String parameter, String text) {
    assertThat(value(name, parameter, text)).containsExactly(new double[] {3, 4}, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a.s1p | # Z RI~1 3 4                             | a.s1p:1: holds Z-parameters
          a.s1p | # RI DB~1 3 4                            | format twice
          a.s1p | # made today~1 3 4                       | has "made"
          a.s1p | 1 3 4                                    | an option line
          a.s1p | # RI                                     | has no data
          a.s1p | #~1 -30 4                                | negative magnitude
          a.s1p | #~1 nan 4                                | a.s1p:2: S11 must be finite
          a.s1p | #~1 3 4~1 3 4                            | a.s1p:3: frequencies must rise
          a.s1p | # MHz~1,000 0.5 4                        | both points and commas
          a.s1p | #~1 3-1 4                                | "3-1" is not a number
          a.s1p | #~1 3 4x                                 | "4x" is not a number
          a.s1p | #~1 3                                    | has 2 numbers
          a.s2p | #~1 3 4~2 3 4~3 3 4                      | a.s2p:2: this frequency has 3 numbers
          a.s2p | #~1 0 0 0 0 0 0 0 0~2 0 0 0 0            | a.s2p:3: this frequency has 5 numbers
          a.s2p | #~1 0 0 0 0 0 0 0 0~1 0 0 0 0~2 0 0      | noise block
          a.s999p | #~1 3 4                                | 128
          a.ts  | #~1 3 4                                  | only the name gives
          a.ts  | V2 2~[Network Data]                      | [Two-Port Data Order]
          a.ts  | V2 2~[Mixed-Mode Order] D1,2 C1,2        | [Mixed-Mode Order]
          a.ts  | V2 1~[Sparse Matrix Mapping]             | is not supported
          a.ts  | V2 1~[Reference] 50~1 3 4                | [Reference]
          a.ts  | V2 1~[Number of Frequencies] 2~[Network Data]~1 3 4 | is 2, but the data has 1
          a.ts  | V2 1~[Network Data]~1 3 4~[End]~2 3 4    | follows [End]
          a.csv | Freq(GHz),S11 Log Mag(dB)~1,-3           | no phase
          a.csv | Freq(GHz),S11_db,S11_ang~1,-3,1          | no phase in degrees
          a.csv | Freq(GHz),S11(DB),S11(DB),S11(DEG)~1,1,2,3 | two columns
          a.csv | Freq(GHz),S11(DB),S11(DEG)~1,-3,5,4      | a.csv:2: has 4 cells
          a.csv | Freq(GHz),S11(DB),S11(DEG)~1,,4          | must be finite
          a.csv | BEGIN~Freq(GHz),S11(DB),S11(DEG)~1,3,4   | no END
          a.csv | Frequency,S11(DB),S11(DEG)~1,3,4         | with its unit
          a.csv | f_ghz,state,S11_re,S11_im~1,0,3,4~1,1,3,4 | --column mode=state
          a.csv | freq[GHz];re:A_S11;im:A_S11;re:B_S11;im:B_S11~1;1;2;3;4 | as A_S11, B_S11
          """)
  void eachFaultIsNamed(String name, String text, String cause) {
    assertThatThrownBy(() -> value(name, "S11", text))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void tooManyValuesAreRefusedBeforeTheOtherFilesAreOpened(@TempDir Path folder)
      throws IOException {
    StringBuilder text = new StringBuilder("#\n");
    for (int point = 0; point <= 2048; point++) {
      text.append(point).append(" 1 0\n");
    }
    Path file = Files.writeString(folder.resolve("a.s1p"), text);
    assertThatThrownBy(
            () ->
                new NetworkImport(List.of(), List.of(), true)
                    .read(Collections.nCopies(2048, file), note -> {}))
        .hasMessageContaining("above the limit of 4194304");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "touchstone1/mode2.s2p",
        "four-port/mode2.s4p",
        "touchstone2/mode2.ts",
        "analyser/mode2.csv"
      })
  void damageIsReadOrRefusedButNeverCrashes(String sample) throws IOException {
    String clean = Files.readString(LAYOUTS.resolve(sample));
    String[] pieces = {
      "",
      "\n",
      " ",
      ",",
      ";",
      "\"",
      "!",
      "#",
      "[",
      "]",
      "-",
      "e999",
      "nan",
      "0",
      "99999999999",
      "\nEND\n",
      "\nBEGIN\n",
      "\n[End]\n",
      "\n[Reference]",
      "\n[Matrix Format] Lower\n",
      "Hz"
    };
    int refused = 0;
    int runs = 300;
    for (int seed = 0; seed < runs; seed++) {
      Random random = new Random(seed * 7919L);
      StringBuilder text = new StringBuilder(clean);
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(text.length());
        text.replace(at, at + random.nextInt(6), pieces[random.nextInt(pieces.length)]);
      }
      try {
        assertThat(value(sweep(sample, text.toString()), "S21", 3.5e9)[0]).isFinite();
      } catch (InvalidInputException fault) {
        assertThat(fault.getMessage()).as("seed %s", seed).startsWith(sample).hasLineCount(1);
        refused++;
      } catch (RuntimeException crash) {
        throw new AssertionError("seed " + seed, crash);
      }
    }
    assertThat(refused).isStrictlyBetween(0, runs);
  }

  private static double[] value(String name, String parameter, String text) {
    String whole = text.replace("V2", "[Version] 2.0~# RI~[Number of Ports]").replace('~', '\n');
    return value(sweep(name, whole), parameter, 1e9);
  }

  private static double[] value(Sweep sweep, String parameter, double frequencyHz) {
    Trace.Complex trace = sweep.trace(parameter);
    double[] parts = new double[2];
    trace.write(trace.rows().frequencies().find(sweep.file(), frequencyHz), parts, 0);
    return parts;
  }

  private static Sweep sweep(String name, String text) {
    return name.matches(".*(csv|dat)")
        ? AnalyserCsvReader.read(name, text)
        : TouchstoneReader.read(name, text);
  }
}
