package dev.discern.workbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the README and {@code docs/} to the code. {@code -Ddiscern.page=NAME} checks only pages of that name. */
@Execution(ExecutionMode.CONCURRENT)
class DocsTest {
    private static final Path ROOT = Path.of(System.getProperty("discern.root", ".."));

    @TempDir
    Path folder;

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.walk(ROOT.resolve("docs"))) {
            return Stream.concat(Stream.of(ROOT.resolve("README.md")), docs.filter(file -> file.toString()
                            .endsWith(".md")))
                    .filter(page -> page.getFileName().toString().contains(System.getProperty("discern.page", "")))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadSomewhereAndSnippetsGiveWhatTheyShow(Path page) throws IOException {
        String text = Files.readString(page);
        Pattern.compile("]\\((?!https?:)([^)#]+)")
                .matcher(text.replaceAll("(?ms)^```.*?^```", ""))
                .results()
                .forEach(link -> assertThat(page.resolveSibling(link.group(1)))
                        .as("a link of %s", page)
                        .exists());
        List<String> blocks = Snippets.blocks(text);
        if (!blocks.isEmpty()) {
            try (var snippets = new Snippets(folder)) {
                blocks.forEach(snippets::run);
            }
        }
    }

    @Test
    void aBrokenSnippetOrAWrongResultFails() throws IOException {
        try (var snippets = new Snippets(folder)) {
            snippets.run(Snippets.blocks("```java\nMath.sqrt(2) // ==> 1.414...\n```")
                    .get(0));
            for (String broken :
                    List.of("Math.sqrt(2) // ==> 1.415...", "nothing()", "Matrix.identity(-1)", "Math.sqrt(")) {
                assertThatThrownBy(() -> snippets.run(broken)).as(broken).isInstanceOf(AssertionError.class);
            }
        }
    }
}
