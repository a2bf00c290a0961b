package dev.discern.workbench.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("study")
class LargeTableStudyTest {
    @TempDir
    Path folder;

    /** Prints the sum of a column. */
    public static void main(String[] arguments) {
        System.out.print((long) Arrays.stream(TableReader.withDefaults().column(Path.of(arguments[0]), "x"))
                .sum());
    }

    @Test
    void tenMillionRowsAreReadIn512Megabytes() throws IOException {
        Path file = folder.resolve("long.csv");
        Files.write(file, (Iterable<String>) Stream.concat(
                Stream.of("name,x"), IntStream.range(0, 10_000_000).mapToObj(k -> "row," + k + ".5"))::iterator);
        Process reader = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx512m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        getClass().getName(),
                        file.toString())
                .redirectErrorStream(true)
                .start();
        assertThat(reader.getInputStream()).hasContent("50000000000000");
    }

    @Test
    void inputPastEachLimitIsRefused() throws IOException {
        String row = "1,".repeat(999) + "1\n";
        assertRefused(row.repeat(50_001), "more than 50000000 numbers");
        assertRefused("1".repeat(1 << 25), "no row ends");
        assertRefused("1,2,3\n".repeat(100_000) + "1,".repeat(1 << 21), "too long");
        assertRefused("1,2,3\n".repeat(100_000) + "\"" + "1\n".repeat(1 << 24), "never closed");
    }

    private void assertRefused(String text, String cause) throws IOException {
        Path file = Files.writeString(folder.resolve("large.csv"), text);
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> TableReader.withDefaults().rows(file))
                .withMessageContaining(cause);
    }
}
