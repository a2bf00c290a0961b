package dev.discern.workbench.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.discern.linalg.Matrix;
import dev.discern.workbench.io.Images;
import dev.discern.workbench.io.TableReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LinesCommandTest {
    @TempDir
    Path folder;

    /** A target along y = 0.3 over 40 frames, and an edge along x = 0.5 in one, whose points weigh nothing. */
    private Path table() throws IOException {
        List<String> rows = new ArrayList<>(List.of("frame,x,y,w"));
        for (int k = 0; k < 40; k++) {
            rows.add(k + "," + k / 40.0 + ",0.3,0.5");
            rows.add("7,0.5," + k / 40.0 + ",0");
        }
        return Files.write(folder.resolve("in.csv"), rows);
    }

    @Test
    void findsWritesAndDrawsTheLinesOfATableInAnyUnit() throws IOException {
        Path out = folder.resolve("out.csv");
        Path plot = folder.resolve("p.png");
        assertThat(Run.json("lines", table(), "--out", out, "--plot", plot)
                        .get("lines")
                        .asInt())
                .isEqualTo(2);
        assertThat(Files.readAllLines(out)).startsWith("rho,theta,degrees,votes");
        double[][] rows = TableReader.withDefaults().rows(out);
        Arrays.sort(rows, Comparator.comparingDouble(row -> row[1]));
        assertThat(rows[0]).containsExactly(new double[] {0.5, 0, 0, 41}, within(0.01));
        assertThat(rows[1]).containsExactly(new double[] {0.3, Math.PI / 2, 90, 41}, within(0.01));
        assertThat(ImageIO.read(plot.toFile()).getWidth()).isGreaterThan(400);
    }

    @Test
    void framesOrWeightsSilenceTheEdge() throws IOException {
        for (String flags : List.of("--time frame", "--weight w", "--weight w --peaks ratio --min-votes 15")) {
            JsonNode json = Run.json("lines", table(), flags);
            assertThat(json.get("lines").asInt()).isOne();
            assertThat(json.at("/degrees/0").asDouble()).isCloseTo(90, within(0.5));
        }
    }

    @Test
    void findsADarkLineInAnImage() {
        Path image = folder.resolve("in.png");
        Images.write(image, Matrix.generate(80, 120, (y, x) -> x - y == 30 ? 0 : 1), 0, 1);
        assertThat(Run.refusal("lines", image)).contains("add --dark");
        JsonNode json = Run.json("lines", image, "--dark");
        assertThat(json.get("points").asInt()).isEqualTo(80);
        assertThat(json.at("/degrees/0").asDouble()).isCloseTo(135, within(0.5));
        assertThat(json.at("/rho/0").asDouble()).isCloseTo(-30 / Math.sqrt(2), within(1.0));
        assertThat(Run.json("lines", image, "--threshold 1e6 --plot", folder.resolve("none.png"))
                        .get("lines")
                        .asInt())
                .isZero();
        assertThat(Run.refusal("lines", image, "--weight w")).contains("for tables");
    }

    @Test
    void refusalsNameTheFlagOrTheLine() throws IOException {
        Path in = table();
        assertThat(Run.refusal("lines", in, "--rho-step 1e-9")).contains("--rho-step");
        assertThat(Run.refusal("lines", in, "--angles 2")).contains("--angles is 2");
        assertThat(Run.refusal("lines", in, "--position x")).contains("two columns");
        assertThat(Run.refusal("lines", in, "--position x,x")).contains("twice");
        assertThat(Run.refusal("lines", in, "--time frame --weight w")).contains("not both");
        assertThat(Run.refusal("lines", in, "--dark")).contains("for images");
        Files.writeString(in, "x,y,w\n1,2,3\n4,5,-6\n");
        assertThat(Run.refusal("lines", in, "--weight w")).contains("line 3", "below 0");
        Files.writeString(in, "1,2,3\n4,5,6\n");
        assertThat(Run.refusal("lines", in)).contains("--position");
    }
}
