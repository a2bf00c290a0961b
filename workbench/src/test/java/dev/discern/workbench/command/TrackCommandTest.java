package dev.discern.workbench.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.discern.workbench.io.TableReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrackCommandTest {
    private static final String SETTINGS = "--sigma 0.1 --process-noise 0.01 --clutter-density 1e-3 --speed-sd 2";

    @TempDir
    Path folder;

    @Test
    void writesScoresAndDrawsAStraightTrack() throws IOException {
        Path in = table("in.csv", "time,x,y", t -> t + "," + 2 * t + ",5");
        Path truth = table("truth.csv", "time,id,x,y", t -> t + ",walker," + 2 * t + ",5");
        Path out = folder.resolve("new/out.csv");
        JsonNode json = Run.json(
                "track",
                in,
                SETTINGS,
                "--whole --cutoff 1 --truth",
                truth,
                "--out",
                out,
                "--plot",
                folder.resolve("p.png"));
        assertThat(json.get("mota").asDouble()).isOne();
        assertThat(json.at("/clusters/exact").asInt()).isPositive();
        assertThat(Files.readAllLines(out)).hasSize(11).startsWith("time,id,x,y,vx,vy,existence");
        assertThat(TableReader.withDefaults().rows(out)[4])
                .containsExactly(new double[] {4, 1, 8, 5, 2, 0, 1}, within(0.01));
        assertThat(ImageIO.read(folder.resolve("p.png").toFile()).getWidth()).isGreaterThan(400);
    }

    @Test
    void keepsDateTimesAndTakesThreeAxesInAnyRowOrder() throws IOException {
        Path in = table("in.csv", "N;When;E;Up", t -> "1;2024-05-31T14:00:0" + (9 - t) + "+02:00;" + (9 - t) + ";0,5");
        Path out = folder.resolve("out.csv");
        Run.json("track", in, SETTINGS, "--time when --position e,n,up --associator assignment --whole --out", out);
        List<String> lines = Files.readAllLines(out);
        assertThat(lines.get(0)).isEqualTo("time,id,x,y,z,vx,vy,vz,existence");
        assertThat(lines.get(1)).startsWith("2024-05-31T12:00:00Z,1,").contains(",1,0.5,");
    }

    @Test
    void aHoughStartWaitsForEvidenceAndHindsightMakesUpForIt() throws IOException {
        Path in = table("in.csv", "time,x,y", t -> t + "," + 2 * t + ",5");
        assertThat(Run.json("track", in, SETTINGS, "--initiator hough")
                        .get("rows")
                        .asInt())
                .isBetween(6, 8);
        JsonNode json = Run.json("track", in, SETTINGS, "--initiator hough --window 6 --whole");
        assertThat(List.of(json.get("tracks").asInt(), json.get("rows").asInt()))
                .containsExactly(1, 10);
        assertThat(Run.refusal("track", in, SETTINGS, "--initiator hough --window 2"))
                .contains("--window is 2");
        assertThat(Run.refusal("track", in, SETTINGS, "--window 9")).contains("--initiator hough");
    }

    @Test
    void anEmptyScanHasToBeAskedFor() throws IOException {
        Path in = table("in.csv", "time,x,y", t -> t == 5 ? "5,," : t + "," + t + ",0");
        assertThat(Run.refusal("track", in, SETTINGS)).contains("line 7", "missing");
        JsonNode json = Run.json("track", in, SETTINGS, "--empty-scans");
        assertThat(List.of(json.get("scans").asInt(), json.get("detections").asInt()))
                .containsExactly(10, 9);
    }

    @Test
    void aRefusalLeavesEveryFileAsItWas() throws IOException {
        Path in = table("in.csv", "time,x,y", t -> t + "," + (t == 8 ? "1O" : t) + ",0");
        Path out = Files.writeString(folder.resolve("out.csv"), "earlier");
        assertThat(Run.refusal("track", in, SETTINGS, "--out", out)).contains("line 10, column 2", "not a number");
        assertThat(Run.refusal("track", in, SETTINGS, "--out", in)).contains("overwrite");
        assertThat(Run.refusal("track", in, SETTINGS, "--out", out, "--plot p.gif"))
                .contains(".png");
        assertThat(Run.refusal("track", in, SETTINGS, "--cutoff 1")).contains("--truth");
        assertThat(Run.refusal("track", in, SETTINGS, "--position x,x")).contains("twice");
        assertThat(Run.refusal("track", in, SETTINGS, "--detection-probability 1.5"))
                .contains("--detection-probability is 1.5");
        assertThat(out).hasContent("earlier");
    }

    private Path table(String name, String header, IntFunction<String> row) throws IOException {
        return Files.write(
                folder.resolve(name),
                Stream.concat(Stream.of(header), IntStream.range(0, 10).mapToObj(row))
                        .toList());
    }
}
