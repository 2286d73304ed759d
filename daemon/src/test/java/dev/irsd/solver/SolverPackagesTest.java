package dev.irsd.solver;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

class SolverPackagesTest {
  private static final JavaClasses DAEMON = new ClassFileImporter().importPath("target/classes");

  private static final String OFFERED = "dev.irsd.solver";
  private static final String INTERNAL = "dev.irsd.solver.internal.";

  @Test
  void eachPackageUsesOnlyThoseBelowIt() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("baselines")
        .definedBy(INTERNAL + "baselines")
        .layer("strategies")
        .definedBy(INTERNAL + "strategies")
        .layer("local")
        .definedBy(INTERNAL + "local")
        .layer("cells")
        .definedBy(INTERNAL + "cells")
        .layer("lanes")
        .definedBy(INTERNAL + "lanes")
        .layer("tree")
        .definedBy(INTERNAL + "tree")
        .layer("search")
        .definedBy(INTERNAL + "search")
        .layer("beams")
        .definedBy(INTERNAL + "beams")
        .whereLayer("baselines")
        .mayOnlyAccessLayers("strategies", "search")
        .whereLayer("strategies")
        .mayOnlyAccessLayers("cells", "local", "lanes", "tree", "search", "beams")
        .whereLayer("cells")
        .mayOnlyAccessLayers("search", "beams")
        .whereLayer("local")
        .mayOnlyAccessLayers("tree", "search", "beams")
        .whereLayer("lanes")
        .mayOnlyAccessLayers("tree", "search", "beams")
        .whereLayer("tree")
        .mayOnlyAccessLayers("search", "beams")
        .whereLayer("search")
        .mayOnlyAccessLayers("beams")
        .whereLayer("beams")
        .mayNotAccessAnyLayer()
        .check(DAEMON);
  }

  @Test
  void theInternalPackagesHaveNoCycles() {
    slices().matching(INTERNAL + "(**)").should().beFreeOfCycles().check(DAEMON);
  }

  @Test
  void theRestOfTheDaemonUsesOnlyTheOfferedTypes() {
    noClasses()
        .that()
        .resideOutsideOfPackage(OFFERED + "..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(INTERNAL + ".")
        .check(DAEMON);
  }

  /** These two call into the internal packages, so using them there would close a cycle. */
  @Test
  void theInternalPackagesMakeNoSolverThroughTheOfferedTypes() {
    noClasses()
        .that()
        .resideInAPackage(INTERNAL + ".")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Solvers.class, FixedModeSolver.class)
        .check(DAEMON);
  }
}
