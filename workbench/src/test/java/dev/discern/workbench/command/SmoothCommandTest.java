package dev.discern.workbench.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.discern.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SmoothCommandTest {
    @TempDir
    Path folder;

    @Test
    @Tag(SharedData.TAG)
    void recoversTheNilesVariances() {
        JsonNode json = Run.json("smooth", SharedData.file("series/nile.csv"), "--column volume");
        assertThat(json.fieldNames())
                .toIterable()
                .containsExactly("n", "gaps", "model", "noiseVariance", "processNoise", "logLikelihood", "last");
        assertThat(json.get("noiseVariance").asDouble()).isCloseTo(15099, withinPercentage(0.01));
        assertThat(json.get("processNoise").asDouble()).isCloseTo(1469.1, withinPercentage(0.01));
        assertThat(json.at("/last/level").asDouble()).isCloseTo(798.37, within(0.01));
    }

    @Test
    void fillsAGapInADatedTrend() throws IOException {
        Path file = Files.writeString(
                folder.resolve("d.csv"),
                "date,v\n2024-01-01,1\n2024-01-02,2\n2024-01-04,NA\n2024-01-05,5\n2024-01-08,8\n");
        Path out = folder.resolve("out.csv");
        assertThat(Run.refusal("smooth", file)).contains("line 4, column 2", "--gaps");
        JsonNode json = Run.json(
                "smooth", file, "--trend --gaps --noise-variance 1 --out", out, "--plot", folder.resolve("p.svg"));
        assertThat(json.at("/last/slope").asDouble()).isCloseTo(1 / 86400.0, withinPercentage(1e-9));
        List<String> lines = Files.readAllLines(out);
        assertThat(lines.get(0)).isEqualTo("time,value,filtered,level,levelSd,slope,slopeSd");
        assertThat(lines.get(3)).startsWith("2024-01-04,,");
        assertThat(Double.parseDouble(lines.get(3).split(",")[3])).isCloseTo(4, within(1e-12));
        assertThat(folder.resolve("p.svg")).isNotEmptyFile();
    }

    @Test
    void averagesAnglesAndNamesBadInput() throws IOException {
        Path file = Files.writeString(folder.resolve("a.txt"), "359\n1\n358\n2\n");
        assertThat(Run.json("smooth", file, "--full-turn 360").at("/last/level").asDouble())
                .isCloseTo(0, within(1e-12));
        assertThat(Run.refusal("smooth", file, "--process-noise NaN")).contains("--process-noise");
        assertThat(Run.refusal("smooth", file, "--time 1")).contains("same column");
        assertThat(Run.refusal("smooth", Files.writeString(folder.resolve("b.txt"), "1\n2\n")))
                .contains("b.txt", "at least 3");
    }
}
