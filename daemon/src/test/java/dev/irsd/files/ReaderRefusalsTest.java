package dev.irsd.files;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import java.util.Collections;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReaderRefusalsTest {
  @Test
  void anEmptyCodebookIsRefusedByName() {
    assertThatThrownBy(() -> CodebookFile.parse("lab.json", " \n"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("lab.json", "holds no codebook");
  }

  @Test
  void oneReceiverOrTilePastTheLimitIsRefused() {
    String tile = "[[[1,0]]]";
    assertThatThrownBy(() -> ProblemFile.parse("p", problem(Limits.MAX_RECEIVERS + 1, tile)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("limit of 24 receivers");
    String tiles = String.join(",", Collections.nCopies(Limits.MAX_TILES + 1, tile));
    assertThatThrownBy(() -> ProblemFile.parse("p", problem(1, tiles)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("limit of 4096 tiles");
  }

  private static String problem(int receivers, String tiles) {
    String receiver =
        "{'id':'r%s','kind':'information','min_sinr_db':0,'noise_dbm':0,'direct':[[1,0]],'tiles':[%s]}";
    return IntStream.range(0, receivers)
        .mapToObj(id -> receiver.formatted(id, tiles))
        .collect(Collectors.joining(",", "{'receivers':[", "]}"))
        .replace('\'', '"');
  }
}
