package dev.discern.workbench.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.discern.linalg.Matrix;
import dev.discern.testing.SharedData;
import dev.discern.tracking.detect.FrameRegistration;
import dev.discern.tracking.simulate.FrameScene;
import dev.discern.tracking.simulate.FrameSimulator;
import dev.discern.workbench.io.Frames;
import dev.discern.workbench.io.Images;
import dev.discern.workbench.io.TableReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DetectCommandTest {
    @TempDir
    Path folder;

    private Path save(List<Matrix> frames) throws IOException {
        Path to = Files.createTempDirectory(folder, "frames");
        for (int time = 0; time < frames.size(); time++) {
            Images.write(to.resolve(time + ".png"), frames.get(time), 0, 255);
        }
        return to;
    }

    private static double[][] rows(Path file, String... columns) {
        return TableReader.withDefaults().rows(file, columns);
    }

    @Test
    void writesRowsInEachFramesPixelsOrTheFirsts() throws IOException {
        FrameScene scene = FrameSimulator.of(80, 64)
                .withFrames(5)
                .withTargets(1)
                .withFlux(-40)
                .simulate(1);
        Path frames = save(scene.frames());
        Path own = folder.resolve("own.csv");
        Path aligned = folder.resolve("aligned.csv");
        JsonNode json = Run.json("detect", frames, "--dark --out", own, "--plot", folder.resolve("plot.png"));
        assertThat(json.fieldNames())
                .toIterable()
                .containsExactly("frames", "width", "height", "registered", "largestShift", "detections", "perFrame");
        assertThat(json.get("registered").intValue()).isEqualTo(4);
        assertThat(Files.readAllLines(own)).startsWith("time,x,y").hasSize(5);
        Run.json("detect", frames, "--dark --aligned --history 1 --max-shift 5 --out", aligned);
        for (int time = 1; time < 5; time++) {
            double[] at = scene.truth().get(time).position();
            assertThat(rows(aligned, "time", "x", "y")[time - 1])
                    .containsExactly(new double[] {time, at[0], at[1]}, within(0.4));
            assertThat(rows(own, "x", "y")[time - 1])
                    .containsExactly(
                            new double[] {
                                at[0] + scene.shifts().get(time, 0),
                                at[1] + scene.shifts().get(time, 1)
                            },
                            within(0.4));
        }
    }

    @Test
    void findsStillSpotsButNoStepOfOneGreyLevel() throws IOException {
        Matrix spot = Matrix.generate(12, 40, (y, x) -> x == 30 && y == 4 ? 200 : x == 9 && y == 6 ? 11 : 10);
        Path frames = save(List.of(spot, Matrix.zeros(12, 40)));
        Path out = folder.resolve("out.csv");
        Run.json("detect", frames, "--still --empty-scans --out", out);
        assertThat(Files.readAllLines(out)).containsExactly("time,x,y", "0,30,4", "1,,");
        assertThat(Run.of("detect", frames, "--still --dark").out()).contains("Nothing was found");
        assertThat(Run.refusal("detect", frames)).contains("16 x 16", "--still");
    }

    @Test
    void refusesWhatCannotWork() throws IOException {
        Path frames = save(List.of(Matrix.identity(20), Matrix.identity(20)));
        assertThat(Run.of("detect", frames, "--max-shift 0").out()).doesNotContain("unshifted");
        assertThat(Run.refusal("detect", frames.resolve("0.png"))).contains("one frame", "--still");
        assertThat(Run.refusal("detect", frames, "--still --aligned")).contains("--aligned");
        for (String flag : List.of("--spot-sd", "--threshold", "--history", "--max-shift")) {
            assertThat(Run.refusal("detect", frames, flag + "=-1")).contains(flag + " is -1");
        }
        assertThat(Run.refusal("detect", frames, "--plot", frames.resolve("1.png")))
                .contains("overwrite a frame");
        assertThat(Run.refusal("detect", save(List.of(Matrix.identity(20), Matrix.identity(21)))))
                .contains("1.png");
    }

    /** The camera is fixed, so the true shifts are those of the crops. */
    @Test
    @Tag(SharedData.TAG)
    void walkingPeopleDoNotMoveTheCamera() {
        List<Matrix> frames = Frames.open(SharedData.file("frames/walkway"));
        double squares = 0;
        for (int time = 1; time < frames.size(); time++) {
            int dx = time % 5 - 2;
            int dy = time % 3 - 1;
            var shift = FrameRegistration.withDefaults()
                    .compute(
                            frames.get(time - 1).block(2, 2, 140, 188),
                            frames.get(time).block(2 - dy, 2 - dx, 140, 188));
            squares += Math.pow(Math.hypot(shift.x() - dx, shift.y() - dy), 2);
        }
        double error = Math.sqrt(squares / (frames.size() - 1));
        System.out.printf("walkway: shift error %.4f pixel RMS%n", error);
        assertThat(error).isLessThan(0.02);
    }

    /**
     * Stokes and Einstein give 1.7 µm²/s for spheres of 1 µm in water at 20 °C. The clip is short, so allow 15% about
     * 1.6.
     */
    @Test
    @Tag(SharedData.TAG)
    void theSpheresDiffuseAsTheyShould() {
        Path detections = folder.resolve("detections.csv");
        Path tracks = folder.resolve("tracks.csv");
        Run.json("detect", SharedData.file("frames/spheres"), "--dark --still --out", detections);
        Run.json(
                "track",
                detections,
                "--sigma 0.4 --process-noise 0.1 --speed-sd 0.5 --clutter-density 1e-4 --whole --out",
                tracks);
        Map<Double, double[][]> paths = new HashMap<>();
        for (double[] row : rows(tracks, "id", "time", "x", "y")) {
            paths.computeIfAbsent(row[0], id -> new double[30][])[(int) row[1]] =
                    new double[] {row[2] / 2.85, row[3] / 2.85};
        }
        double[][] drift = new double[30][2];
        for (int time = 1; time < 30; time++) {
            for (int axis = 0; axis < 2; axis++) {
                drift[time][axis] = drift[time - 1][axis]
                        + steps(paths, time - 1, time, axis).average().orElseThrow();
            }
        }
        var line = new SimpleRegression();
        for (int lag = 1; lag <= 10; lag++) {
            var squares = DoubleStream.builder();
            for (int time = lag; time < 30; time++) {
                for (int axis = 0; axis < 2; axis++) {
                    double common = drift[time][axis] - drift[time - lag][axis];
                    steps(paths, time - lag, time, axis)
                            .forEach(step -> squares.add((step - common) * (step - common)));
                }
            }
            line.addData(lag / 24.0, 2 * squares.build().average().orElseThrow());
        }
        System.out.printf("spheres: %d tracks, %.3f square micrometres a second%n", paths.size(), line.getSlope());
        assertThat(paths.size()).isGreaterThan(50);
        assertThat(line.getSlope()).isCloseTo(1.6, within(0.24));
    }

    private static DoubleStream steps(Map<Double, double[][]> paths, int from, int to, int axis) {
        return paths.values().stream()
                .filter(path -> path[from] != null && path[to] != null)
                .mapToDouble(path -> path[to][axis] - path[from][axis]);
    }
}
