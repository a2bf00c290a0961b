package dev.discern.workbench;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What each module may touch. Which modules it may depend on is enforced in its pom. */
class BoundariesTest {
    static final JavaClasses ALL = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("test-classes"))
            .importPackages("dev.discern");

    @Test
    void onlyTheFacadeUsesEjml() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.discern.linalg..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.ejml..")
                .check(ALL);
    }

    @Test
    void onlyTheWorkbenchReadsDrawsOrPrints() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.discern.workbench..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.(nio\\.file|awt|net|io\\.(File|Print)).*|javax\\.imageio.*")
                .check(ALL);
    }

    @Test
    void noPublicSignatureNamesAnotherLibraryOrAnInternalType() {
        List<String> signatures = new ArrayList<>();
        for (JavaClass type : api()) {
            type.getAllRawSuperclasses()
                    .forEach(parent -> signatures.add(type.getName() + " extends " + parent.getName()));
            type.getAllRawInterfaces()
                    .forEach(parent -> signatures.add(type.getName() + " extends " + parent.getName()));
            for (JavaMember member : type.getMembers()) {
                if (member.getModifiers().contains(JavaModifier.PUBLIC)
                        || member.getModifiers().contains(JavaModifier.PROTECTED)) {
                    member.getAllInvolvedRawTypes()
                            .forEach(used -> signatures.add(member.getFullName() + " has " + used.getName()));
                }
            }
        }
        assertThat(signatures)
                .hasSizeGreaterThan(100)
                .noneMatch(line -> line.matches(".* (org\\.|com\\.|de\\.|picocli|\\S+\\.internal\\.)\\S*"));
    }

    static List<JavaClass> api() {
        return ALL.stream()
                .filter(BoundariesTest::isVisible)
                .filter(type -> !type.getPackageName().matches(".*\\.(internal|command|demo)"))
                .toList();
    }

    private static boolean isVisible(JavaClass type) {
        return type.getModifiers().contains(JavaModifier.PUBLIC)
                && type.getEnclosingClass().map(BoundariesTest::isVisible).orElse(true);
    }
}
