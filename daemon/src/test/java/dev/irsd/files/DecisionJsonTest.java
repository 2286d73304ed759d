package dev.irsd.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.irsd.model.Beams;
import dev.irsd.model.ComplexVector;
import dev.irsd.model.Modes;
import dev.irsd.model.Solution;
import dev.irsd.model.Solution.Status;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DecisionJsonTest {
  @Test
  void writesAnAnswerWithUsersTextEscaped() {
    Beams beams =
        new Beams(Map.of("a\"b", ComplexVector.of(1, -2)), List.of(ComplexVector.of(0, 2)));
    Solution solution = new Solution(Status.FEASIBLE, Modes.of(3, 0), beams, 8.5, 4);
    assertThat(DecisionJson.line("x\ny", solution, 12.5))
        .isEqualTo(
            """
            {"name":"x\\ny","status":"feasible","modes":[3,0],"power_w":9.0,"lower_bound_w":8.5,\
            "candidate_modes":4,"solve_us":12.5,"beams":{"a\\"b":[[1.0,-2.0]]},\
            "energy_beams":[[[0.0,2.0]]]}""");
  }

  @Test
  void withoutAnAnswerWritesEmptyValuesAndNoInfinity() {
    Solution none =
        new Solution(Status.INFEASIBLE, Modes.none(2), Beams.NONE, Double.POSITIVE_INFINITY, 4);
    assertThat(DecisionJson.line(null, none, 1))
        .isEqualTo(
            """
            {"status":"infeasible","modes":[],"power_w":null,"lower_bound_w":null,\
            "candidate_modes":4,"solve_us":1.0,"beams":{},"energy_beams":[]}""");
  }
}
