package dev.discern.workbench.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OpticsCommandTest {
    private static final String SETTINGS = "--sigma 0.3 --process-noise 0.01 --clutter-density 1e-3 --speed-sd 2";

    @TempDir
    Path folder;

    @Test
    void writesTheSweep() throws IOException {
        Path out = folder.resolve("new/sweep");
        JsonNode json = Run.json("optics --only associationError --size 0.02 --out", out);
        assertThat(json.at("/associationError/leastBits").asInt()).isBetween(5, 12);
        assertThat(json.at("/associationError/leastPower").asDouble()).isBetween(1e-8, 1e-1);
        List<String> lines = Files.readAllLines(out.resolve("optics.csv"));
        assertThat(lines).hasSize(20).startsWith("task,swept,value,score,digital");
        assertThat(lines.get(1)).startsWith("associationError,bits,2,0.");
        assertThat(ImageIO.read(out.resolve("optics.png").toFile()).getWidth()).isGreaterThan(400);
    }

    @Test
    void refusesBeforeAnyWork() throws IOException {
        assertThat(Run.refusal("optics --only letters")).contains("--only", "lettersTimeIntegrating");
        assertThat(Run.refusal("optics --size 0")).contains("--size");
        assertThat(Run.refusal("optics --out", Files.writeString(folder.resolve("taken"), "x")))
                .contains("folder");
    }

    @Test
    void tracksAFileThroughTheOpticalProcessor() throws IOException {
        Path in = Files.writeString(
                folder.resolve("in.csv"),
                IntStream.range(0, 12)
                        .mapToObj(t -> t + "," + t + ",0\n" + t + "," + t + ",1\n")
                        .collect(Collectors.joining("", "time,x,y\n", "")));
        JsonNode json = Run.json("track", in, SETTINGS, "--optical-bits 8");
        assertThat(json.get("tracks").asInt()).isEqualTo(2);
        assertThat(json.at("/clusters/processor").asInt()).isPositive();
        assertThat(Run.refusal("track", in, SETTINGS, "--optical-bits 1")).contains("--optical-bits", "from 2 to 32");
        assertThat(Run.refusal("track", in, SETTINGS, "--optical-bits 8 --associator assignment"))
                .contains("jpda");
    }
}
