package dev.discern.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;

/**
 * Runs the {@code java} blocks of one page, in order, in a JShell like that of {@code discern shell}. A comment {@code
 * // ==> text} shows the value of the statement before it, and {@code ...} in it stands for any text.
 */
final class Snippets implements AutoCloseable {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```java\\R(.*?)^```");
    private static final String SHOWS = "// ==>";

    private final JShell shell;
    private String value;

    Snippets(Path workingFolder) throws IOException {
        String classPath = System.getProperty("java.class.path");
        shell = JShell.builder()
                .remoteVMOptions(
                        "-Duser.dir=" + workingFolder,
                        "-Djava.awt.headless=true",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1")
                .build();
        shell.addToClasspath(classPath);
        for (String name : List.of("io", "math", "nio.file", "util", "util.function", "util.stream")) {
            evaluate("import java." + name + ".*;");
        }
        try (InputStream startup = Snippets.class.getResourceAsStream("/discern.jsh")) {
            run(new String(startup.readAllBytes(), StandardCharsets.UTF_8));
        }
    }

    static List<String> blocks(String markdown) {
        return BLOCK.matcher(markdown).results().map(block -> block.group(1)).toList();
    }

    /** Feeds the lines one by one, as pasting them does. */
    void run(String block) {
        String pending = "";
        for (String line : block.lines().toList()) {
            int mark = line.indexOf(SHOWS);
            pending += (mark < 0 ? line : line.substring(0, mark)) + "\n";
            var next = shell.sourceCodeAnalysis().analyzeCompletion(pending);
            while (next.completeness().isComplete()) {
                evaluate(next.source());
                pending = next.remaining();
                next = shell.sourceCodeAnalysis().analyzeCompletion(pending);
            }
            if (mark >= 0) {
                String shown = line.substring(mark + SHOWS.length()).strip();
                assertThat(pending).as("an unfinished statement").isBlank();
                assertThat(value).as(line).matches("(?s)" + Pattern.quote(shown).replace("...", "\\E.*\\Q"));
            }
        }
        assertThat(pending.replaceAll("//.*", "")).as("an unfinished statement").isBlank();
    }

    private void evaluate(String source) {
        SnippetEvent event = shell.eval(source).get(0);
        List<String> errors = shell.diagnostics(event.snippet())
                .map(error -> error.getMessage(Locale.ROOT))
                .toList();
        assertThat(event.status()).as("%s: %s", source, errors).isEqualTo(Snippet.Status.VALID);
        if (event.exception() != null) {
            throw new AssertionError(source, event.exception());
        }
        value = event.value();
    }

    @Override
    public void close() {
        shell.close();
    }
}
