package dev.discern.workbench.demo;

import dev.discern.kalman.ConstantVelocity;
import dev.discern.kalman.CoordinatedTurn;
import dev.discern.kalman.GaussianState;
import dev.discern.kalman.InteractingModels;
import dev.discern.kalman.Kalman;
import dev.discern.kalman.PoseEstimate;
import dev.discern.kalman.PoseKalman;
import dev.discern.kalman.RangeBearingSensor;
import dev.discern.linalg.Matrix;
import dev.discern.orientation.AbsoluteOrientation;
import dev.discern.orientation.Rotation;
import dev.discern.orientation.SimilarityTransform;
import dev.discern.workbench.io.CsvFile;
import dev.discern.workbench.plot.EstimatePlots;
import dev.discern.workbench.plot.Figure;
import dev.discern.workbench.plot.Plot;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

final class KalmanChapter {
    private static final int FRAMES = 180;
    private static final double[][] MARKERS = {{0.1, 0, 0}, {0, 0.1, 0}, {-0.1, -0.05, 0.02}, {0, 0, 0.1}};

    private KalmanChapter() {}

    static void write(Page page) {
        pose(page);
        manoeuvre(page);
        series(page);
    }

    private static void pose(Page page) {
        page.text("A body with four markers sways and rolls for six seconds, and each marker is seen with "
                + "15 mm of noise. Each frame's pose "
                + "is found from the markers, the noise levels are fitted, and the 12-state pose filter "
                + "smooths the result.");
        var random = new Random(1);
        double[] times = IntStream.range(0, FRAMES).mapToDouble(k -> k / 30.0).toArray();
        double[][] truth = Arrays.stream(times)
                .mapToObj(t -> new double[] {
                    0.1 * Math.sin(t),
                    0.08 * Math.cos(2 * t),
                    2 - 0.04 * t,
                    0.4 * Math.sin(1.5 * t),
                    0.3 * Math.cos(t),
                    1 + 0.6 * t
                })
                .toArray(double[][]::new);
        double[][][] seen = new double[FRAMES][][];
        double[][] measured = new double[FRAMES][];
        for (int k = 0; k < FRAMES; k++) {
            var rotation = Rotation.ofPitchYawRoll(truth[k][3], truth[k][4], truth[k][5]);
            seen[k] =
                    SimilarityTransform.of(rotation, Arrays.copyOf(truth[k], 3)).apply(MARKERS);
            for (double[] point : seen[k]) {
                Arrays.setAll(point, i -> point[i] + 0.015 * random.nextGaussian());
            }
            var fit = AbsoluteOrientation.rigid().fit(MARKERS, seen[k]);
            measured[k] = DoubleStream.concat(
                            Arrays.stream(fit.translation()),
                            Arrays.stream(fit.rotation().pitchYawRoll()))
                    .toArray();
        }
        double[][] smoothed = PoseKalman.withDefaults().smooth(times, measured).stream()
                .map(PoseEstimate::pose)
                .toArray(double[][]::new);
        page.figure(
                "kalman-pose",
                "Each frame's pose, and the smoothed one.",
                EstimatePlots.poses(times, measured, smoothed, 2 * Math.PI));

        Path model = page.file("kalman-markers.csv");
        Path frames = page.file("kalman-frames.csv");
        Path real = page.file("kalman-truth.csv");
        CsvFile.write(
                model, List.of("x", "y", "z"), rows -> Arrays.stream(MARKERS).forEach(rows::add));
        CsvFile.write(frames, List.of("time", "marker", "x", "y", "z"), rows -> IntStream.range(0, 4 * FRAMES)
                .forEach(at -> rows.add(times[at / 4], at % 4 + 1, seen[at / 4][at % 4])));
        CsvFile.write(real, List.of("time", "x", "y", "z", "pitch", "yaw", "roll"), rows -> IntStream.range(0, FRAMES)
                .forEach(k -> rows.add(times[k], truth[k])));
        page.command(
                "pose", frames, "--model", model, "--smooth --truth", real, "--out", page.file("kalman-poses.csv"));
    }

    private static void manoeuvre(Page page) {
        page.text("A radar measures the range and bearing of a target that flies straight and turns twice. "
                + "An interacting-multiple-model "
                + "filter weighs a straight model against an unscented turning one.");
        var straight = Kalman.of(ConstantVelocity.of(2, 1e-3), RangeBearingSensor.of(4, 3, 0.005));
        var radar = RangeBearingSensor.of(5, 3, 0.005);
        var turning = Kalman.unscented(CoordinatedTurn.of(0.05, 1e-3), radar);
        var filter = InteractingModels.of(List.of(straight, turning), 0.97)
                .withSharedStates(4)
                .start(
                        GaussianState.of(new double[] {-400, 300, 0, -10}, Matrix.diagonal(25, 25, 4, 4)),
                        GaussianState.of(new double[] {-400, 300, 0, -10, 0}, Matrix.diagonal(25, 25, 4, 4, 0.01)));
        var random = new Random(2);
        int steps = 150;
        double[][] seen = new double[2][steps];
        double[][] path = new double[2][steps];
        double[][] turn = new double[2][steps];
        double[] squares = new double[2];
        double[] state = {-400, 300, 0, -10};
        for (int k = 0; k < steps; k++) {
            turn[0][k] = (k >= 45 && k < 60) || (k >= 105 && k < 125) ? 1 : 0;
            state = CoordinatedTurn.atRate(0.1 * turn[0][k], 0).move(state, 1);
            double[] z = straight.sensor().measure(state);
            z[0] += 3 * random.nextGaussian();
            z[1] += 0.005 * random.nextGaussian();
            filter.predict(1);
            filter.update(z);
            turn[1][k] = filter.probabilities()[1];
            for (int i = 0; i < 2; i++) {
                seen[i][k] = radar.locate(z, 0, 0, 0).mean(i);
                path[i][k] = filter.state().mean(i);
                squares[0] += Math.pow(seen[i][k] - state[i], 2) / steps;
                squares[1] += Math.pow(path[i][k] - state[i], 2) / steps;
            }
        }
        page.figure(
                "kalman-manoeuvre",
                "The track, and the probability of the turning model.",
                Figure.grid(
                        2,
                        List.of(
                                Plot.of("Track", "x", "y")
                                        .faintPoints("measured", seen[0], seen[1])
                                        .line("filtered", path[0], path[1])
                                        .size(560, 380),
                                Plot.of("Turning", "step", "probability")
                                        .line("estimated", turn[1])
                                        .line("true", turn[0])
                                        .size(560, 380))));
        page.result("RMS error of the measured positions", Math.sqrt(squares[0]));
        page.result("RMS error of the filtered positions", Math.sqrt(squares[1]));
    }

    private static void series(Page page) {
        page.text("A level takes a random walk of variance 1 a step, and is seen with noise of variance 9. "
                + "Both are fitted from 400 values.");
        var random = new Random(3);
        Path file = page.file("kalman-series.csv");
        CsvFile.write(file, List.of("value"), rows -> DoubleStream.iterate(0, level -> level + random.nextGaussian())
                .limit(400)
                .forEach(level -> rows.add(level + 3 * random.nextGaussian())));
        page.command("smooth", file, "--column value --out", page.file("kalman-level.csv"));
    }
}
