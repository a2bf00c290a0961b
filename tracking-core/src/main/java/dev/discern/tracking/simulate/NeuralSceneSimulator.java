package dev.discern.tracking.simulate;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Options;
import dev.discern.linalg.internal.Seeds;
import dev.discern.linalg.internal.Text;
import dev.discern.tracking.Scan;
import dev.discern.tracking.neural.NeuralTracker;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;

/**
 * The scenes of Barnard and Casasent ("Multitarget tracking with cubic energy optical neural nets", 1989, section VI):
 * straight tracks in a cube of side 256 around the origin, seen at times 0, 1, 2 and so on. Directions are uniform,
 * lengths are uniform from 36 to 180, and every track lies within the cube. A scan lists its detections in random
 * order. Immutable and thread-safe.
 */
public final class NeuralSceneSimulator implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final double SIDE = 256;
    private static final double SHORTEST = 36;
    private static final double LONGEST = 180;
    private static final int MAX_COUNT = 1000;

    private final Settings settings;

    private static final class Settings extends Options {
        private static final long serialVersionUID = 1L;

        int targets = 4;
        int scans = 5;
        double noise;
        double detectionProbability = 1;
        int spurious;
    }

    private NeuralSceneSimulator(Settings settings) {
        this.settings = settings;
    }

    /** Returns the simulator of the paper's four targets and five scans, without noise. */
    public static NeuralSceneSimulator withDefaults() {
        return new NeuralSceneSimulator(new Settings());
    }

    /** Sets the number of targets, up to 1,000. */
    public NeuralSceneSimulator withTargets(int targets) {
        return with(next -> next.targets = Checks.between("targets", targets, 1, MAX_COUNT));
    }

    /** Sets the number of scans, from 3 to 1,000. */
    public NeuralSceneSimulator withScans(int scans) {
        return with(next -> next.scans = Checks.between("scans", scans, 3, MAX_COUNT));
    }

    /** Scatters each detection uniformly in a ball whose radius is this fraction of its distance from the origin. */
    public NeuralSceneSimulator withNoise(double fraction) {
        return with(next -> next.noise = Checks.probability("fraction", fraction));
    }

    /** Sets the chance that a target is detected in a scan; the default is 1. */
    public NeuralSceneSimulator withDetectionProbability(double probability) {
        return with(next -> next.detectionProbability = Checks.probability("probability", probability));
    }

    /** Adds this many detections to each scan, up to 1,000, uniform in the cube. */
    public NeuralSceneSimulator withSpurious(int detections) {
        return with(next -> next.spurious = Checks.between("detections", detections, 0, MAX_COUNT));
    }

    /** Returns the scene for a seed. */
    public Result simulate(long seed) {
        Random random = Seeds.random(seed);
        double[][][] seen = new double[settings.targets][][];
        Arrays.setAll(seen, i -> track(random));
        int[][] tracks = new int[settings.targets][settings.scans];
        List<Scan> scans = new ArrayList<>();
        for (int step = 0; step < settings.scans; step++) {
            List<Integer> sources = new ArrayList<>();
            for (int i = 0; i < settings.targets + settings.spurious; i++) {
                if (i >= settings.targets || random.nextDouble() < settings.detectionProbability) {
                    sources.add(i);
                }
            }
            Collections.shuffle(sources, random);
            for (int[] track : tracks) {
                track[step] = NeuralTracker.MISSED;
            }
            double[][] detections = new double[sources.size()][];
            for (int j = 0; j < detections.length; j++) {
                int source = sources.get(j);
                if (source < settings.targets) {
                    tracks[source][step] = j;
                }
                detections[j] = source < settings.targets ? seen[source][step] : inCube(SIDE, random);
            }
            scans.add(Scan.of(step, detections));
        }
        Arrays.sort(tracks, Arrays::compare);
        return new Result(scans, tracks);
    }

    private double[][] track(Random random) {
        double[] direction = inBall(random);
        double stretch = (SHORTEST + (LONGEST - SHORTEST) * random.nextDouble()) / norm(direction);
        double[][] points = new double[settings.scans][3];
        for (int axis = 0; axis < 3; axis++) {
            double travel = stretch * direction[axis];
            double middle = (random.nextDouble() - 0.5) * (SIDE - Math.abs(travel));
            for (int step = 0; step < points.length; step++) {
                points[step][axis] = middle + travel * (step / (points.length - 1.0) - 0.5);
            }
        }
        for (double[] point : points) {
            double radius = settings.noise * norm(point);
            double[] error = inBall(random);
            Arrays.setAll(point, axis -> point[axis] + radius * error[axis]);
        }
        return points;
    }

    private static double[] inCube(double side, Random random) {
        double[] point = new double[3];
        Arrays.setAll(point, axis -> side * (random.nextDouble() - 0.5));
        return point;
    }

    private static double[] inBall(Random random) {
        double height = 2 * random.nextDouble() - 1;
        double angle = 2 * Math.PI * random.nextDouble();
        double radius = StrictMath.cbrt(1 - random.nextDouble());
        double ring = radius * Math.sqrt(1 - height * height);
        return new double[] {ring * StrictMath.cos(angle), ring * StrictMath.sin(angle), radius * height};
    }

    private static double norm(double[] point) {
        return Math.sqrt(point[0] * point[0] + point[1] * point[1] + point[2] * point[2]);
    }

    private NeuralSceneSimulator with(Consumer<Settings> change) {
        return new NeuralSceneSimulator(Options.changed(settings, change));
    }

    @Override
    public String toString() {
        return Text.describe(
                "NeuralSceneSimulator", "targets", settings.targets, "scans", settings.scans, "noise", settings.noise);
    }

    /** A scene and its true tracks. Immutable. */
    public static final class Result implements Serializable {
        private static final long serialVersionUID = 1L;

        private final Scan[] scans;
        private final int[][] tracks;

        private Result(List<Scan> scans, int[][] tracks) {
            this.scans = scans.toArray(Scan[]::new);
            this.tracks = tracks;
        }

        /** Returns the scans, in order of time. */
        public List<Scan> scans() {
            return List.of(scans);
        }

        /** Returns the true tracks, in the form and order of {@link NeuralTracker.Result#tracks}. */
        public int[][] tracks() {
            return Arrays.stream(tracks).map(int[]::clone).toArray(int[][]::new);
        }

        /** Tells whether every detection and miss of every track was found. */
        public boolean isSolvedBy(NeuralTracker.Result found) {
            return Checks.present("found", found)
                    .tracks()
                    .filter(rows -> Arrays.deepEquals(rows, tracks))
                    .isPresent();
        }

        @Override
        public String toString() {
            return Text.describe("NeuralSceneSimulator.Result", "targets", tracks.length, "scans", scans.length);
        }
    }
}
