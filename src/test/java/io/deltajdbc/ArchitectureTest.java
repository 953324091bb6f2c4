package io.deltajdbc;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.deltajdbc.error.ErrorCode;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The arrows of docs/architecture.md. */
class ArchitectureTest {
    private static final JavaClasses SOURCE = new ClassFileImporter()
            .importUrl(ErrorCode.class.getProtectionDomain().getCodeSource().getLocation());

    @ParameterizedTest(name = "{0} is used only by {1}")
    @CsvSource(delimiter = '|', textBlock = """
            io.deltajdbc.shell   | shell
            io.deltajdbc.session | session command transaction write cluster jdbc
            io.deltajdbc.engine  | jdbc engine session setting command transaction write load cluster
            io.deltajdbc.cluster | cluster command session
            io.deltajdbc.plan    | plan engine session setting command transaction write load cluster
            io.deltajdbc.sql     | sql plan engine session setting command transaction write load cluster jdbc shell
            io.deltajdbc.catalog | catalog plan session setting command transaction write load cluster jdbc
            io.deltajdbc.log     | log catalog plan engine session setting command transaction write load cluster
            io.deltajdbc.storage | storage log catalog plan engine session setting command transaction write load cluster
            org.duckdb           | none
            org.apache.spark     | cluster
            org.sparkproject     | cluster
            picocli              | shell
            org.jline            | shell
            """)
    void arrowsPointDown(String used, String users) {
        String[] allowed = Stream.concat(
                        Stream.of(users.split(" ")).map(user -> "io.deltajdbc." + user + ".."),
                        Stream.of(users.contains("jdbc") ? "io.deltajdbc" : used))
                .toArray(String[]::new);
        noClasses()
                .that()
                .resideInAPackage("io.deltajdbc..")
                .and()
                .resideOutsideOfPackages(allowed)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(used + "..")
                .check(SOURCE);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("io.deltajdbc.(*)..")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(alwaysTrue(), resideInAnyPackage("io.deltajdbc.session", "io.deltajdbc.cluster"))
                .check(SOURCE);
    }

    @Test
    void onlyTheShellPrints() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.deltajdbc.shell..")
                .should()
                .accessField(System.class, "out")
                .orShould()
                .accessField(System.class, "err")
                .check(SOURCE);
    }
}
