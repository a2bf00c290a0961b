package dev.discern.tracking.detect;

import dev.discern.linalg.Matrix;
import dev.discern.testing.SharedData;
import dev.discern.tracking.TrackPoint;
import dev.discern.tracking.simulate.FrameScene;
import dev.discern.tracking.simulate.FrameSimulator;
import java.awt.image.Raster;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;

/** Images for the tests. */
final class Pictures {
    private Pictures() {}

    /** A to Z in Liberation Serif Bold, from 0 to 1. */
    static List<Matrix> serifLetters() {
        try {
            Raster strip =
                    ImageIO.read(SharedData.file("shapes/letters.png").toFile()).getRaster();
            return IntStream.range(0, 26)
                    .mapToObj(k -> Matrix.generate(32, 32, (y, x) -> strip.getSample(32 * k + x, y, 0) / 255.0))
                    .toList();
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }

    static Matrix noise(int rows, int columns, double sd, Random random) {
        return Matrix.generate(rows, columns, (y, x) -> sd * random.nextGaussian());
    }

    static Matrix noisy(Matrix image, double sd, Random random) {
        return image.plus(noise(image.rows(), image.columns(), sd, random));
    }

    /** Copies of an object, with their first pixels at the given (x, y), added up in a square. */
    static Matrix placed(Matrix object, int side, int[]... places) {
        double[][] pixels = new double[side][side];
        for (int[] place : places) {
            for (int y = 0; y < object.rows(); y++) {
                for (int x = 0; x < object.columns(); x++) {
                    if (object.get(y, x) != 0) {
                        pixels[place[1] + y][place[0] + x] += object.get(y, x);
                    }
                }
            }
        }
        return Matrix.of(pixels);
    }

    /** A Gaussian of this height and SD, sampled at the pixels' centres. */
    static Matrix blob(int side, double x0, double y0, double height, double sd) {
        return Matrix.generate(
                side, side, (y, x) -> height * Math.exp(-((x - x0) * (x - x0) + (y - y0) * (y - y0)) / (2 * sd * sd)));
    }

    /** The share of noisy letters that are named rightly. */
    static double accuracy(ProjectionClassifier classifier, List<Matrix> letters, double sd, int draws) {
        var random = new Random(1);
        return IntStream.range(0, 26 * draws)
                        .filter(k -> classifier
                                        .classify(noisy(letters.get(k % 26), sd, random))
                                        .index()
                                == k % 26)
                        .count()
                / (26.0 * draws);
    }

    /** Counts over all frames but the first. A spot within 1.5 pixels of a target is a hit, and any other is false. */
    record Tally(double rate, double falsePerFrame, double error) {}

    static Tally tally(List<FrameScene> scenes, List<List<MovingSpotDetector.Result>> results, double threshold) {
        long targets = 0;
        long hits = 0;
        long falseSpots = 0;
        long frames = 0;
        double squares = 0;
        for (int s = 0; s < scenes.size(); s++) {
            FrameScene scene = scenes.get(s);
            for (int time = 1; time < scene.frames().size(); time++) {
                int now = time;
                List<Spot> spots = new ArrayList<>(results.get(s).get(time).spots());
                spots.removeIf(spot -> spot.snr() < threshold);
                for (TrackPoint target : scene.truth().stream()
                        .filter(point -> point.time() == now)
                        .toList()) {
                    ToDoubleFunction<Spot> distance = spot -> Math.hypot(
                            spot.x() - target.position()[0] - scene.shifts().get(now, 0),
                            spot.y() - target.position()[1] - scene.shifts().get(now, 1));
                    Spot nearest = spots.stream()
                            .min(Comparator.comparingDouble(distance))
                            .orElse(null);
                    targets++;
                    if (nearest != null && distance.applyAsDouble(nearest) <= 1.5) {
                        hits++;
                        squares += Math.pow(distance.applyAsDouble(nearest), 2);
                        spots.remove(nearest);
                    }
                }
                falseSpots += spots.size();
                frames++;
            }
        }
        return new Tally((double) hits / targets, (double) falseSpots / frames, Math.sqrt(squares / hits));
    }

    /** Random places for a letter's image in a square of 128. */
    static int[][] places(int count, Random random) {
        return Stream.generate(() -> random.ints(2, -10, 105).toArray())
                .limit(count)
                .toArray(int[][]::new);
    }

    /** Whether positions are, within a pixel, the centres of letters at these places. */
    static boolean areAt(double[][] positions, int[][] places) {
        return positions.length == places.length
                && Arrays.stream(places).allMatch(place -> Arrays.stream(positions)
                        .anyMatch(at ->
                                Math.abs(at[0] - place[0] - 15.5) <= 1 && Math.abs(at[1] - place[1] - 15.5) <= 1));
    }

    /** The RMS length of the error of the shift, over scenes of two frames. */
    static double shiftError(FrameRegistration registration, FrameSimulator simulator, int scenes) {
        double squares = 0;
        for (int seed = 0; seed < scenes; seed++) {
            FrameScene scene = simulator.withFrames(2).simulate(seed);
            var shift =
                    registration.compute(scene.frames().get(0), scene.frames().get(1));
            squares += Math.pow(
                    Math.hypot(
                            shift.x() - scene.shifts().get(1, 0),
                            shift.y() - scene.shifts().get(1, 1)),
                    2);
        }
        return Math.sqrt(squares / scenes);
    }
}
