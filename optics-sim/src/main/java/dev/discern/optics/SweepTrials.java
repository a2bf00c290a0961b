package dev.discern.optics;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Seeds;
import dev.discern.tracking.TrackPoint;
import dev.discern.tracking.Tracking;
import dev.discern.tracking.associate.Jpda;
import dev.discern.tracking.detect.Correlator;
import dev.discern.tracking.detect.ProjectionClassifier;
import dev.discern.tracking.initiate.HoughLine;
import dev.discern.tracking.initiate.HoughProcessor;
import dev.discern.tracking.initiate.HoughTransform;
import dev.discern.tracking.neural.NeuralProcessor;
import dev.discern.tracking.neural.NeuralTracker;
import dev.discern.tracking.score.Scoring;
import dev.discern.tracking.simulate.LineSceneSimulator;
import dev.discern.tracking.simulate.NeuralSceneSimulator;
import dev.discern.tracking.simulate.Scene;
import dev.discern.tracking.simulate.SceneSimulator;
import dev.discern.tracking.simulate.StrokeLetters;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The data of one of the {@link AccuracySweep}'s tasks. Thread-safe. */
@FunctionalInterface
interface SweepTrials {
    /** Returns the score on this hardware, or without any the digital one. */
    double score(@Nullable OpticalHardware hardware);

    static SweepTrials of(AccuracySweep.Task task, double size, long seed) {
        Random random = Seeds.random(seed);
        return switch (task) {
            case LETTERS_SPACE_INTEGRATING -> letters(size, random, SpaceIntegratingCorrelator::of);
            case LETTERS_TIME_INTEGRATING -> letters(size, random, TimeIntegratingCorrelator::of);
            case TRACKS_FOUND -> tracks(size, random);
            case ASSOCIATION_ERROR -> association(size, random);
            case MOTA -> mota(size, random);
            case NETWORK_SUCCESS -> network(size, random);
        };
    }

    private static <T> List<T> trials(double count, IntFunction<T> trial) {
        return IntStream.range(0, (int) Math.max(1, Math.round(count)))
                .mapToObj(trial)
                .toList();
    }

    private static SweepTrials letters(double size, Random random, Function<OpticalHardware, Correlator> optical) {
        var classifier = ProjectionClassifier.of(StrokeLetters.alphabet());
        List<Matrix> images =
                trials(390 * size, k -> StrokeLetters.noisy((char) ('A' + k % 26), 0.3, random.nextLong()));
        return hardware -> {
            var on = classifier.withCorrelator(hardware == null ? Correlator.digital() : optical.apply(hardware));
            return IntStream.range(0, images.size())
                            .filter(k -> on.classify(images.get(k)).index() == k % 26)
                            .count()
                    / (double) images.size();
        };
    }

    /** The default initiator would show nothing here: its host finds the tracks even if every cell is a peak. */
    private static SweepTrials tracks(double size, Random random) {
        var simulator = LineSceneSimulator.withDefaults();
        List<Scene> scenes = trials(60 * size, k -> simulator.simulate(random.nextLong()));
        return hardware -> {
            var hough = HoughTransform.withDefaults()
                    .withParallel(false)
                    .withProcessor(hardware == null ? HoughProcessor.digital() : PrismHoughProcessor.of(hardware));
            return scenes.stream()
                    .mapToDouble(scene -> found(scene, hough))
                    .average()
                    .orElseThrow();
        };
    }

    /** A target is found if one of the 12 strongest peaks passes within 4 pixels of its whole track. */
    private static double found(Scene scene, HoughTransform hough) {
        double[][] composite = scene.scans().stream()
                .flatMap(scan -> Arrays.stream(scan.detections()))
                .toArray(double[][]::new);
        List<HoughLine> lines =
                hough.compute(composite).peaks(7.5).stream().limit(12).toList();
        return scene.truth().stream().collect(Collectors.groupingBy(TrackPoint::id)).values().stream()
                .mapToDouble(track -> lines.stream().anyMatch(line -> follows(line, track)) ? 1 : 0)
                .average()
                .orElseThrow();
    }

    private static boolean follows(HoughLine line, List<TrackPoint> track) {
        return track.stream().map(TrackPoint::position).allMatch(at -> Math.abs(line.across(at[0], at[1])) <= 4);
    }

    /** Six tracks lie within a square of 4 SD, each with a detection. A miss weighs as one 3 SD away. */
    private static SweepTrials association(double size, Random random) {
        List<double[][]> problems = trials(200 * size, k -> {
            var tracks = Matrix.generate(6, 2, (i, axis) -> 4 * random.nextDouble());
            var seen = Matrix.generate(6, 2, (j, axis) -> tracks.get(j, axis) + random.nextGaussian());
            return Matrix.generate(6, 7, (i, j) -> {
                        double gap = j == 0
                                ? 3
                                : Math.hypot(
                                        tracks.get(i, 0) - seen.get(j - 1, 0), tracks.get(i, 1) - seen.get(j - 1, 1));
                        return Math.exp(-gap * gap / 2);
                    })
                    .toArray();
        });
        return hardware -> problems.stream()
                .mapToDouble(weights -> {
                    double[][] exact = Jpda.exact().associate(weights).toArray();
                    double[][] found = jpda(hardware).associate(weights).toArray();
                    return IntStream.range(0, 6 * 7)
                            .mapToDouble(at -> Math.abs(found[at / 7][at % 7] - exact[at / 7][at % 7]))
                            .max()
                            .orElseThrow();
                })
                .average()
                .orElseThrow();
    }

    private static Jpda jpda(@Nullable OpticalHardware hardware) {
        return hardware == null
                ? Jpda.withDefaults()
                : Jpda.withDefaults().withProcessor(OpticalInnerProducts.of(hardware));
    }

    private static SweepTrials mota(double size, Random random) {
        Scene scene = SceneSimulator.of(100, 100)
                .withTargets(20)
                .withScans((int) Math.max(10, 400 * size), 1)
                .withClutterDensity(2e-4)
                .simulate(random.nextLong());
        var tracking = Tracking.constantVelocity(2, 1, 0.01, 1, 2e-4);
        return hardware -> Scoring.of(5)
                .compute(
                        scene.truth(),
                        tracking.withAssociator(jpda(hardware))
                                .filter(scene.scans())
                                .points(2))
                .mota();
    }

    private static SweepTrials network(double size, Random random) {
        var simulator = NeuralSceneSimulator.withDefaults().withNoise(0.05);
        List<NeuralSceneSimulator.Result> scenes = trials(100 * size, k -> simulator.simulate(random.nextLong()));
        return hardware -> {
            // A grown start is at rest already. Further passes would only be spent on noise.
            var tracker = NeuralTracker.of(4)
                    .withStarts(40)
                    .withIterations(1)
                    .withProcessor(hardware == null ? NeuralProcessor.digital() : OpticalNeuralProcessor.of(hardware));
            return scenes.stream()
                            .filter(scene -> scene.isSolvedBy(tracker.compute(scene.scans())))
                            .count()
                    / (double) scenes.size();
        };
    }
}
