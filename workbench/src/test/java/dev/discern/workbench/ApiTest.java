package dev.discern.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import dev.discern.workbench.command.Main;
import java.io.IOException;
import java.io.Serializable;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/** Holds every public type to the conventions, and the API to its list. */
class ApiTest {
    private static final List<Class<?>> TYPES = BoundariesTest.api().stream()
            .<Class<?>>map(JavaClass::reflect)
            .sorted(Comparator.comparing(Class::getName))
            .toList();
    private static final List<String> SHELL_IMPORTS = List.of(
            "lang",
            "io",
            "math",
            "net",
            "nio.file",
            "util",
            "util.concurrent",
            "util.function",
            "util.prefs",
            "util.regex",
            "util.stream");

    /** {@code -Ddiscern.api.extend} adds what is new to the list. Nothing ever leaves it. */
    @Test
    void theApiEqualsItsList() throws IOException {
        Path file = Path.of(System.getProperty("discern.root", ".."), "config", "api.txt");
        Set<String> now = new TreeSet<>();
        TYPES.forEach(type -> describe(type, now));
        new CommandLine(Main.class)
                .getSubcommands()
                .forEach((name, command) -> command.getCommandSpec().options().stream()
                        .filter(option -> !option.inherited())
                        .forEach(option -> now.add("discern " + name + " " + option.longestName())));
        assertThat(Files.readAllLines(file).stream().filter(line -> !now.contains(line)))
                .as("removed or changed")
                .isEmpty();
        if (System.getProperty("discern.api.extend") != null) {
            Files.write(file, now);
        }
        Files.readAllLines(file).forEach(now::remove);
        assertThat(now)
                .as("new: list it with -Ddiscern.api.extend, if users need it")
                .isEmpty();
    }

    @Test
    void theShellImportsEveryPackageWithoutAClash() throws IOException {
        String startup =
                new String(Main.class.getResourceAsStream("/discern.jsh").readAllBytes(), StandardCharsets.UTF_8);
        List<Class<?>> outer =
                TYPES.stream().filter(type -> !type.isMemberClass()).toList();
        assertThat(outer).extracting(Class::getSimpleName).doesNotHaveDuplicates();
        for (Class<?> type : outer) {
            assertThat(startup).contains("import " + type.getPackageName() + ".*;");
            assertThat(SHELL_IMPORTS).as(type.getName()).noneMatch(name -> {
                Class<?> other = Class.forName(Object.class.getModule(), "java." + name + "." + type.getSimpleName());
                return other != null && Modifier.isPublic(other.getModifiers());
            });
        }
    }

    @Test
    void whateverHasInstancesPrintsItself() {
        assertThat(TYPES.stream()
                        .filter(type -> !Modifier.isAbstract(type.getModifiers())
                                && !type.isEnum()
                                && !Throwable.class.isAssignableFrom(type))
                        .filter(type -> methods(type).anyMatch(method -> !Modifier.isStatic(method.getModifiers())))
                        .filter(type -> Arrays.stream(type.getMethods())
                                .anyMatch(method -> method.getName().equals("toString")
                                        && method.getDeclaringClass() == Object.class)))
                .isEmpty();
    }

    @Test
    void configurationsAndMergeableResultsCanBeShipped() {
        assertThat(TYPES.stream()
                        .filter(type -> !type.getName().contains("workbench"))
                        .filter(type -> methods(type)
                                .anyMatch(method -> method.getName().matches("with[A-Z].*|merge|plus")))
                        .filter(type -> !Serializable.class.isAssignableFrom(type)))
                .isEmpty();
    }

    private static Stream<Method> methods(Class<?> type) {
        return Arrays.stream(type.getDeclaredMethods())
                .filter(method -> Modifier.isPublic(method.getModifiers()) && !method.isSynthetic());
    }

    private static void describe(Class<?> type, Set<String> lines) {
        String name = type.getCanonicalName().substring("dev.discern.".length());
        lines.add(name);
        Arrays.stream(type.getGenericInterfaces()).forEach(parent -> lines.add(name + " is " + brief(parent)));
        Arrays.stream(type.getFields()).forEach(field -> lines.add(name + " " + field.getName()));
        for (Constructor<?> constructor : type.getConstructors()) {
            lines.add(name + " new" + parameters(constructor));
        }
        methods(type)
                .filter(method -> !method.getName().matches("toString|equals|hashCode")
                        && !(type.isEnum() && method.getName().startsWith("value")))
                .forEach(method -> lines.add(name + " " + (Modifier.isStatic(method.getModifiers()) ? "static " : "")
                        + method.getName() + parameters(method) + " " + brief(method.getGenericReturnType())));
    }

    private static String parameters(Executable member) {
        String list = Arrays.stream(member.getGenericParameterTypes())
                .map(ApiTest::brief)
                .collect(Collectors.joining(", "));
        return "(" + (member.isVarArgs() ? list.replaceFirst("\\[]$", "...") : list) + ")";
    }

    private static String brief(Type type) {
        return type.getTypeName().replaceAll("\\b[a-z]+\\.", "").replace('$', '.');
    }
}
