package dev.irsd.sim.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

class CommandListingTest {
  private final Listing released = program("solve", modes());

  @Test
  void namesARemovedCommandOrFlag() {
    assertThat(released.breaksIn(program("decide", modes()))).containsExactly("irsd solve is gone");
    assertThat(breaksWith()).contains("irsd solve lost: --modes takes 1");
    assertThat(breaksWith(modes().names("--modes"))).contains("irsd solve lost: -m takes 1");
  }

  @Test
  void namesAChangedArityOrDefault() {
    assertThat(breaksWith(modes().arity("2"))).contains("irsd solve lost: --modes takes 1");
    assertThat(breaksWith(modes().defaultValue("4")))
        .contains("irsd solve lost: --modes defaults to 8");
  }

  @Test
  void namesANewRequiredFlag() {
    assertThat(breaksWith(modes(), OptionSpec.builder("--power").type(int.class).required(true)))
        .containsExactly("irsd solve now requires --power");
  }

  @Test
  void passesANewFlagAliasOrWiderArity() {
    assertThat(
            breaksWith(
                modes().names("-m", "--modes", "--keep").arity("0..1"),
                OptionSpec.builder("--json")))
        .isEmpty();
  }

  private List<String> breaksWith(OptionSpec.Builder... flags) {
    return released.breaksIn(program("solve", flags));
  }

  private static OptionSpec.Builder modes() {
    return OptionSpec.builder("-m", "--modes").type(int.class).defaultValue("8");
  }

  private static Listing program(String command, OptionSpec.Builder... flags) {
    CommandSpec spec = CommandSpec.create();
    for (OptionSpec.Builder flag : flags) {
      spec.addOption(flag.build());
    }
    return CommandListing.of(
        new CommandLine(CommandSpec.create().name("irsd").addSubcommand(command, spec)));
  }
}
