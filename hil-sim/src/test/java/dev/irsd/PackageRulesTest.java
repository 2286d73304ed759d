package dev.irsd;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.irsd.codec.internal.HeapShare;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The rules for the packages of every module. Only this module sees them all. */
public class PackageRulesTest {
  private static final int MOST_CLASSES = 25;

  /** Its released classes cannot move, so new ones go under it. */
  private static final Map<String, Integer> LARGER = Map.of("dev.irsd.control", 30);

  private static final JavaClasses ALL =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .withImportOption(location -> !location.contains("/dev/irsd/v1/"))
          .importPackages("dev.irsd");

  @Test
  void everyModuleIsSeen() {
    assertThat(ALL.stream().map(JavaClass::getPackageName))
        .contains("dev.irsd.bridge", "dev.irsd.control", "dev.irsd.sim.cli");
  }

  @Test
  void noPackageIsCrowded() {
    Map<String, Long> counts =
        ALL.stream()
            .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
            .collect(groupingBy(JavaClass::getPackageName, counting()));
    assertThat(counts.entrySet())
        .filteredOn(count -> count.getValue() > LARGER.getOrDefault(count.getKey(), MOST_CLASSES))
        .isEmpty();
  }

  @Test
  void everyPackageHasItsPackageInfo() {
    assertThat(ALL.stream().map(JavaClass::getPackageName).distinct())
        .allMatch(name -> ALL.contain(name + ".package-info"));
  }

  @Test
  void nothingOfferedMentionsAnInternalType() {
    assertThat(leaks(ALL)).isEmpty();
  }

  @Test
  void aLeakIsFoundInsideAGenericTypeButNotInAPrivateMember() {
    assertThat(leaks(new ClassFileImporter().importClasses(PackageRulesTest.class, Leaky.class)))
        .containsExactlyInAnyOrder(Leaky.class.getName(), Leaky.class.getName() + ".shares()");
  }

  public abstract static class Leaky implements Supplier<HeapShare> {
    private final HeapShare hidden = new HeapShare(1);

    protected List<HeapShare> shares() {
      return List.of(hidden);
    }
  }

  /** The offered classes and members whose signatures mention an internal type. */
  private static List<String> leaks(JavaClasses classes) {
    return classes.stream()
        .filter(PackageRulesTest::isOffered)
        .flatMap(
            type ->
                Stream.concat(
                    declaredTypes(type)
                            .anyMatch(part -> anyIsInternal(part.getAllInvolvedRawTypes()))
                        ? Stream.of(type.getName())
                        : Stream.empty(),
                    type.getMembers().stream()
                        .filter(PackageRulesTest::isVisible)
                        .filter(member -> anyIsInternal(member.getAllInvolvedRawTypes()))
                        .map(member -> member.getFullName())))
        .toList();
  }

  private static Stream<JavaType> declaredTypes(JavaClass type) {
    return Stream.<Stream<? extends JavaType>>of(
            type.getSuperclass().stream(),
            type.getInterfaces().stream(),
            type.getTypeParameters().stream())
        .flatMap(types -> types);
  }

  private static boolean isOffered(JavaClass type) {
    return !isInternal(type)
        && isVisible(type)
        && type.getEnclosingClass().map(PackageRulesTest::isOffered).orElse(true);
  }

  private static boolean isVisible(HasModifiers item) {
    return item.getModifiers().contains(JavaModifier.PUBLIC)
        || item.getModifiers().contains(JavaModifier.PROTECTED);
  }

  private static boolean anyIsInternal(Set<JavaClass> types) {
    return types.stream().anyMatch(PackageRulesTest::isInternal);
  }

  private static boolean isInternal(JavaClass type) {
    return type.getPackageName().matches(".*\\.internal(\\..*)?");
  }
}
