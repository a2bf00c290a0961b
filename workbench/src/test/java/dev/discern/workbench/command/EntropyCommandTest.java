package dev.discern.workbench.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EntropyCommandTest {
    @TempDir
    Path folder;

    @Test
    void givesThePublishedValueForACosine() throws IOException {
        Path file = Files.write(
                folder.resolve("cos.txt"),
                IntStream.range(0, 100)
                        .mapToObj(k -> "" + Math.cos(30.0 * k / 99))
                        .toList());
        JsonNode json = Run.json("entropy", file, "--r-absolute 0.2");
        assertThat(json.fieldNames()).toIterable().containsExactly("n", "m", "r", "apen", "sampen");
        assertThat(json.get("sampen").asDouble()).isCloseTo(0.27672305866206, within(1e-13));
        assertThat(Run.of("entropy", file, "--r-absolute 0.2").out()).contains("sampen  0.276723");
    }

    @Test
    void anUndefinedValueIsNullAndIsExplained() throws IOException {
        Path file = Files.writeString(folder.resolve("ramp.txt"), "1\n2\n3\n4\n5\n");
        assertThat(Run.json("entropy", file).get("sampen").isNull()).isTrue();
        assertThat(Run.of("entropy", file).out()).contains("undefined", "raise --r");
    }

    @Test
    void badInputIsNamed() throws IOException {
        Path file = Files.writeString(folder.resolve("two.csv"), "a,b\n1,2\n3,NA\n5,6\n");
        assertThat(Run.refusal("entropy", file)).contains("--column", "\"a\"");
        assertThat(Run.refusal("entropy", file, "--column B")).contains("two.csv, line 3, column 2", "missing");
        assertThat(Run.refusal("entropy", file, "--column a")).contains("3 samples");
        assertThat(Run.refusal("entropy", file, "--r 1 --r-absolute 1")).contains("not both");
        assertThat(Run.refusal("entropy", file, "--r NaN")).contains("--r is NaN");
        assertThat(Run.refusal("entropy", folder.resolve("absent"))).contains("no such file");
    }
}
