package dev.discern.tracking.simulate;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Options;
import dev.discern.linalg.internal.Seeds;
import dev.discern.linalg.internal.Text;
import dev.discern.tracking.Scan;
import dev.discern.tracking.TrackPoint;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;

/**
 * Simulates targets of nearly constant velocity in a box, seen with noise, misses and uniform Poisson clutter. A target
 * that leaves the box or reaches the end of its life is replaced by a new one at a random place, so their number stays
 * the same. A scene holds at most 5e7 coordinates. Immutable and thread-safe.
 */
public final class SceneSimulator implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final double MAX_COORDINATES = 5e7;

    private final double[] size;
    private final Settings settings;

    private static final class Settings extends Options {
        private static final long serialVersionUID = 1L;

        int targets = 10;
        int scans = 100;
        double timeStep = 1;
        double sigma = 1;
        double processNoise = 0.01;
        double speedSd = 1;
        double detectionProbability = 0.9;
        double clutterDensity;
        double lifetime = Double.POSITIVE_INFINITY;
    }

    private SceneSimulator(double[] size, Settings settings) {
        this.size = size;
        this.settings = settings;
    }

    /** Returns the simulator for the box from the origin to this size on each axis. */
    public static SceneSimulator of(double... size) {
        Checks.atLeast("the length of size", Checks.finite("size", size).length, 1);
        Arrays.stream(size).forEach(side -> Checks.positive("a side of the box", side));
        return new SceneSimulator(size.clone(), new Settings());
    }

    /** Sets the number of targets at any time; the default is 10. */
    public SceneSimulator withTargets(int targets) {
        return with(next -> next.targets = Checks.atLeast("targets", targets, 0));
    }

    /** Sets the number of scans (default 100) and the time between them (1). The first is at time 0. */
    public SceneSimulator withScans(int scans, double timeStep) {
        return with(next -> {
            next.scans = Checks.atLeast("scans", scans, 1);
            next.timeStep = Checks.positive("timeStep", timeStep);
        });
    }

    /** Sets the SD of a detection's error on each axis; the default is 1. */
    public SceneSimulator withSigma(double sigma) {
        return with(next -> next.sigma = Checks.nonNegative("sigma", sigma));
    }

    /** Sets the spectral density of the acceleration; the default is 0.01. */
    public SceneSimulator withProcessNoise(double processNoise) {
        return with(next -> next.processNoise = Checks.nonNegative("processNoise", processNoise));
    }

    /** Sets the SD of a new target's velocity on each axis; the default is 1. */
    public SceneSimulator withSpeedSd(double speedSd) {
        return with(next -> next.speedSd = Checks.nonNegative("speedSd", speedSd));
    }

    /** Sets the chance that a target is detected in a scan; the default is 0.9. */
    public SceneSimulator withDetectionProbability(double probability) {
        return with(next -> next.detectionProbability = Checks.probability("probability", probability));
    }

    /** Sets the false detections per scan and unit volume; the default is 0. */
    public SceneSimulator withClutterDensity(double density) {
        return with(next -> next.clutterDensity = Checks.nonNegative("density", density));
    }

    /** Sets the mean of a target's exponential lifetime. By default a target stays until it leaves the box. */
    public SceneSimulator withLifetime(double time) {
        return with(next -> next.lifetime = Checks.positive("time", time));
    }

    /** Returns the scene for a seed. */
    public Scene simulate(long seed) {
        double clutter = Arrays.stream(size).reduce(settings.clutterDensity, (a, b) -> a * b);
        double coordinates = (1 + 2.0 * settings.targets + clutter) * settings.scans * size.length;
        if (coordinates > MAX_COORDINATES) {
            throw Checks.bad(
                    "the scene's coordinates", coordinates, "at most 5e7: use fewer scans, targets or clutter");
        }
        var random = Seeds.random(seed);
        double[][] position = new double[settings.targets][];
        double[][] velocity = new double[settings.targets][];
        long[] ids = new long[settings.targets];
        long lastId = 0;
        List<Scan> recording = new ArrayList<>();
        List<TrackPoint> truth = new ArrayList<>();
        for (int scan = 0; scan < settings.scans; scan++) {
            List<double[]> detections = new ArrayList<>();
            for (int i = 0; i < settings.targets; i++) {
                if (scan == 0 || !moveOn(position[i], velocity[i], random)) {
                    position[i] = anywhere(random);
                    velocity[i] = scattered(new double[size.length], settings.speedSd, random);
                    ids[i] = ++lastId;
                }
                truth.add(TrackPoint.of(scan * settings.timeStep, ids[i], position[i]));
                if (random.nextDouble() < settings.detectionProbability) {
                    detections.add(scattered(position[i], settings.sigma, random));
                }
            }
            for (double at = waitingTime(random); at < clutter; at += waitingTime(random)) {
                detections.add(anywhere(random));
            }
            Collections.shuffle(detections, random);
            recording.add(Scan.of(scan * settings.timeStep, detections.toArray(double[][]::new)));
        }
        return new Scene(recording, truth);
    }

    /** Moves a target by one step, and tells whether it is still there. */
    private boolean moveOn(double[] position, double[] velocity, Random random) {
        boolean stays = waitingTime(random) * settings.lifetime > settings.timeStep;
        double kickSd = Math.sqrt(settings.processNoise * settings.timeStep);
        for (int axis = 0; axis < size.length; axis++) {
            double kick = kickSd * random.nextGaussian();
            position[axis] +=
                    settings.timeStep * (velocity[axis] + kick / 2 + kickSd * random.nextGaussian() / Math.sqrt(12));
            velocity[axis] += kick;
            stays &= position[axis] >= 0 && position[axis] <= size[axis];
        }
        return stays;
    }

    private double[] anywhere(Random random) {
        return Arrays.stream(size).map(side -> side * random.nextDouble()).toArray();
    }

    private static double[] scattered(double[] centre, double sd, Random random) {
        return Arrays.stream(centre).map(x -> x + sd * random.nextGaussian()).toArray();
    }

    private static double waitingTime(Random random) {
        return -StrictMath.log(1 - random.nextDouble());
    }

    private SceneSimulator with(Consumer<Settings> change) {
        return new SceneSimulator(size, Options.changed(settings, change));
    }

    @Override
    public String toString() {
        return Text.describe("SceneSimulator", "size", size, "targets", settings.targets, "scans", settings.scans);
    }
}
