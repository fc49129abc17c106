package org.geoadjust.cli.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("-tests.jar"))
            .importPackages("org.geoadjust");

    @Test
    void modulesDependOneWay() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("core")
                .definedBy("org.geoadjust.core..")
                .layer("sld")
                .definedBy("org.geoadjust.sld..")
                .layer("jobs")
                .definedBy("org.geoadjust.jobs..")
                .layer("process")
                .definedBy("org.geoadjust.process..")
                .layer("formats")
                .definedBy("org.geoadjust.formats..")
                .layer("cli")
                .definedBy("org.geoadjust.cli..")
                .whereLayer("core")
                .mayNotAccessAnyLayer()
                .whereLayer("sld")
                .mayNotAccessAnyLayer()
                .whereLayer("jobs")
                .mayOnlyAccessLayers("core", "sld")
                .whereLayer("process")
                .mayOnlyAccessLayers("core", "sld", "jobs")
                .whereLayer("formats")
                .mayOnlyAccessLayers("core", "sld", "jobs")
                .whereLayer("cli")
                .mayNotBeAccessedByAnyLayer()
                .check(PRODUCT);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("org.geoadjust.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void theCoreKnowsNoGisAndNoFiles() {
        noClasses()
                .that()
                .resideInAPackage("org.geoadjust.core..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.geotools..", "org.locationtech..", "java.nio.file..", "java.sql..", "java.net..")
                .orShould()
                .dependOnClassesThat()
                .haveNameMatching("java\\.io\\.(RandomAccess)?File.*")
                .check(PRODUCT);
    }

    @Test
    void jobsAndFormatsKnowNoGeoTools() {
        noClasses()
                .that()
                .resideInAnyPackage("org.geoadjust.jobs..", "org.geoadjust.formats..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.geotools..")
                .check(PRODUCT);
    }

    @Test
    void theSolverKnowsNoStations() {
        classes()
                .that()
                .resideInAPackage("..core.internal.solver..")
                .should()
                .onlyDependOnClassesThat()
                .resideOutsideOfPackages("..network..", "..model..", "..geodesy..", "..result..")
                .check(PRODUCT);
    }

    @Test
    void noTwoFilesHaveOneName() {
        Set<String> names = new HashSet<>();
        assertEquals(
                List.of(),
                PRODUCT.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info") && !names.add(name))
                        .toList());
    }

    /** Whatever joins this list is promised to every later release. */
    @Test
    void onlyTheDocumentedApiIsPublic() {
        assertEquals(
                List.of(
                        "org.geoadjust.core.GeoAdjustException",
                        "org.geoadjust.core.GeoAdjustException$Kind",
                        "org.geoadjust.core.Problem",
                        "org.geoadjust.process.GeoAdjust",
                        "org.geoadjust.process.Result"),
                PRODUCT.stream()
                        .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                        .map(JavaClass::getName)
                        .filter(name -> !name.contains(".internal."))
                        .sorted()
                        .toList());
    }
}
