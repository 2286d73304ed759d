package dev.irsd;

import static com.tngtech.archunit.core.domain.JavaAccess.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses DAEMON = new ClassFileImporter().importPath("target/classes");

  private static final String MODEL = "dev.irsd.model..";
  private static final String CODEBOOK = "dev.irsd.codebook..";
  private static final String SOLVER = "dev.irsd.solver..";
  private static final String PROBING = "dev.irsd.probing..";
  private static final String CONTROL = "dev.irsd.control..";
  private static final String LOG = "dev.irsd.log..";
  private static final String[] MATHS = {MODEL, CODEBOOK, SOLVER, PROBING};
  private static final String[] ADAPTERS = {
    "dev.irsd.grpc..",
    "dev.irsd.codec..",
    "dev.irsd.dashboard..",
    "dev.irsd.recording..",
    "dev.irsd.config..",
    "dev.irsd.files..",
    "dev.irsd.importing..",
    "dev.irsd.instrument..",
    "dev.irsd.net..",
    "dev.irsd.systemd.."
  };

  @Test
  void dependenciesPointInwards() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .ensureAllClassesAreContainedInArchitecture()
        .layer("cli")
        .definedBy("dev.irsd.cli..")
        .layer("adapters")
        .definedBy(ADAPTERS)
        .layer("control")
        .definedBy(CONTROL, PROBING)
        .layer("solver")
        .definedBy(SOLVER)
        .layer("values")
        .definedBy(CODEBOOK, MODEL, LOG)
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("adapters")
        .mayOnlyBeAccessedByLayers("cli")
        .whereLayer("control")
        .mayOnlyBeAccessedByLayers("cli", "adapters")
        .whereLayer("solver")
        .mayOnlyBeAccessedByLayers("cli", "adapters", "control")
        .check(DAEMON);
  }

  @Test
  void onlyTheCommandLineNeedsTheCalls() {
    noClasses()
        .that()
        .resideOutsideOfPackages("dev.irsd.cli..", "dev.irsd.grpc..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.irsd.grpc..")
        .check(DAEMON);
  }

  @Test
  void theCodecsKnowNoNetwork() {
    noClasses()
        .that()
        .resideInAPackage("dev.irsd.codec..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("dev.irsd.net..", "io.netty..", "java.net..")
        .check(DAEMON);
  }

  @Test
  void theNetworkAndTheLogKnowNothingOfSlots() {
    noClasses()
        .that()
        .resideInAnyPackage("dev.irsd.net..", LOG)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(CONTROL, PROBING, SOLVER)
        .check(DAEMON);
  }

  @Test
  void theWiringOfTheDaemonKnowsNoCommands() {
    noClasses()
        .that()
        .resideInAPackage("dev.irsd.cli.internal.daemon..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("picocli..")
        .check(DAEMON);
    slices().matching("dev.irsd.cli.internal.(*)..").should().notDependOnEachOther().check(DAEMON);
  }

  @Test
  void offlineCommandsCallNoDaemon() {
    noClasses()
        .that()
        .resideInAPackage("dev.irsd.cli.internal.offline..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("dev.irsd.grpc..", "io.grpc..")
        .check(DAEMON);
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("dev.irsd.(*)..").should().beFreeOfCycles().check(DAEMON);
  }

  @Test
  void theMathsIsAPlainLibrary() {
    classes()
        .that()
        .resideInAnyPackage(MATHS)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            MODEL, CODEBOOK, SOLVER, PROBING, "java..", "org.jspecify..", "org.ojalgo..")
        .check(DAEMON);
  }

  @Test
  void theMathsKnowsNoFilesThreadsOrClocks() {
    noClasses()
        .that()
        .resideInAnyPackage(MATHS)
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "java\\.(io|net|time|nio\\.(file|channels)|util\\.concurrent)\\..*"
                + "|java\\.lang\\.(Thread.*|Runtime)|java\\.util\\.(Date|Timer)")
        .orShould()
        .accessTargetWhere(target(nameMatching("nanoTime|currentTimeMillis|parallel(Stream)?")))
        .check(DAEMON);
  }

  @Test
  void whatDecidesASlotGivesTheSameBitsOnEveryMachine() {
    String varying = "exp|expm1|log|log10|log1p|pow|cbrt|hypot|a?(sin|cos|tan)h?|atan2|fma|random";
    noClasses()
        .that()
        .resideInAnyPackage(MODEL, CODEBOOK, SOLVER, CONTROL)
        .should()
        .accessTargetWhere(
            target(owner(equivalentTo(Math.class))).and(target(nameMatching(varying))))
        .because("Math may round differently from one JDK or CPU to the next; use StrictMath")
        .check(DAEMON);
  }
}
