package dev.discern.workbench.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SequentialCommandTest {
    @TempDir
    Path folder;

    @Test
    void stopsAtABoundAtTheCapOrAtTheEnd() throws IOException {
        Path file = Files.writeString(folder.resolve("x.csv"), "x\n1.5\n2.5\n1\n-9\n");
        Path out = folder.resolve("walk.csv");
        Path plot = folder.resolve("walk.svg");
        JsonNode json = Run.json("sequential", file, "--mean0 0 --mean1 1 --sd 1 --out", out, "--plot", plot);
        assertThat(json.get("decision").asText()).isEqualTo("acceptAlternative");
        assertThat(Files.readAllLines(out))
                .containsExactly("sample,observation,logLikelihoodRatio", "1,1.5,1", "2,2.5,3");
        assertThat(plot).isNotEmptyFile();
        assertThat(Run.json("sequential", file, "--llr --max-samples 1")
                        .get("decision")
                        .asText())
                .isEqualTo("capReached");
        assertThat(Run.of("sequential", file, "--llr --alpha 1e-4 --beta 1e-4").out())
                .contains("continue", "more samples");
    }

    @Test
    void readsLabelsAndNamesBadInput() throws IOException {
        Path file = Files.writeString(folder.resolve("y.csv"), "n,seen\n1,no\n2,yes\n3,no\n4,no\n5,no\n");
        JsonNode json = Run.json("sequential", file, "--p0 0.1 --p1 0.9 --column seen --positive yes");
        assertThat(json.get("decision").asText()).isEqualTo("acceptNull");
        assertThat(json.get("samples").asInt()).isEqualTo(4);
        assertThat(Run.refusal("sequential", file, "--p0 0.1 --p1 0.9")).contains("line 3", "not 0 or 1");
        assertThat(Run.refusal("sequential", file, "--p0 0.1 --p1 0.9 --positive yes"))
                .contains("--column");
        assertThat(Run.refusal("sequential", file, "--p0 0.1 --p1 0.1")).contains("--p1");
        assertThat(Run.refusal("sequential", file, "--p0 0.1 --p1 0.9 --llr")).contains("one model");
        assertThat(Run.refusal("sequential", file, "--llr --alpha 0.6 --beta 0.6"))
                .contains("--alpha plus --beta");
    }
}
