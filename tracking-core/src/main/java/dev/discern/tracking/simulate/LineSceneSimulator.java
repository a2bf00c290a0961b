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
import java.util.stream.DoubleStream;

/**
 * Simulates the scenes on which Casasent and Slaski (1988) test track initiation: targets on straight lines at constant
 * speed, seen with jitter and misses among a fixed number of noise points. The field runs from 0 to 256 on each axis,
 * and every target stays in it throughout. Positions are not rounded to pixels. A scene holds at most 5e7 coordinates.
 * Immutable and thread-safe.
 */
public final class LineSceneSimulator implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final double SIDE = 256;
    private static final double MAX_COORDINATES = 5e7;

    private final Settings settings;

    private static final class Settings extends Options {
        private static final long serialVersionUID = 1L;

        int axes = 2;
        int targets = 6;
        int scans = 21;
        double timeStep = 0.25;
        double leastSpeed = 5;
        double mostSpeed = 30;
        double sigma = 0.5;
        double detectionProbability = 1;
        int noisePoints = 5;
        int edgePoints;
    }

    private LineSceneSimulator(Settings settings) {
        this.settings = settings;
    }

    /** Returns the simulator with the settings of the paper's Fig. 2. */
    public static LineSceneSimulator withDefaults() {
        return new LineSceneSimulator(new Settings());
    }

    /** Sets the dimension of space; the default is 2. */
    public LineSceneSimulator withAxes(int axes) {
        return with(next -> next.axes = Checks.atLeast("axes", axes, 1));
    }

    /** Sets the number of targets; the default is 6. */
    public LineSceneSimulator withTargets(int targets) {
        return with(next -> next.targets = Checks.atLeast("targets", targets, 0));
    }

    /** Sets the number of scans (default 21) and the time between them (0.25). The first is at time 0. */
    public LineSceneSimulator withScans(int scans, double timeStep) {
        return with(next -> {
            next.scans = Checks.atLeast("scans", scans, 1);
            next.timeStep = Checks.positive("timeStep", timeStep);
        });
    }

    /** Sets the range of the uniform speeds; the default is 5 to 30. No path may be longer than 256. */
    public LineSceneSimulator withSpeeds(double least, double most) {
        if (Checks.nonNegative("least", least) > Checks.nonNegative("most", most)) {
            throw Checks.bad("least", least, "at most " + most);
        }
        return with(next -> {
            next.leastSpeed = least;
            next.mostSpeed = most;
        });
    }

    /** Sets the jitter, the SD of a detection's error on each axis; the default is 0.5. */
    public LineSceneSimulator withSigma(double sigma) {
        return with(next -> next.sigma = Checks.nonNegative("sigma", sigma));
    }

    /** Sets the chance that a target is detected in a scan; the default is 1. */
    public LineSceneSimulator withDetectionProbability(double probability) {
        return with(next -> next.detectionProbability = Checks.probability("probability", probability));
    }

    /** Sets the uniform false detections in each scan; the default is 5. */
    public LineSceneSimulator withNoisePoints(int points) {
        return with(next -> next.noisePoints = Checks.atLeast("points", points, 0));
    }

    /**
     * Adds to one random scan a straight edge, such as a cloud's: this many evenly spaced points over a length of 100,
     * with jitter. The default is 0.
     */
    public LineSceneSimulator withEdgePoints(int points) {
        return with(next -> next.edgePoints = Checks.atLeast("points", points, 0));
    }

    /** Returns the scene for a seed. The targets' ids count from 1. */
    public Scene simulate(long seed) {
        double duration = (settings.scans - 1) * settings.timeStep;
        if (!(settings.mostSpeed * duration <= SIDE)) {
            throw Checks.bad(
                    "the longest path", settings.mostSpeed * duration, "at most 256: lower the speed or the scans");
        }
        double perScan = 1 + 2.0 * settings.targets + settings.noisePoints;
        double coordinates = (perScan * settings.scans + settings.edgePoints) * settings.axes;
        if (coordinates > MAX_COORDINATES) {
            throw Checks.bad("the scene's coordinates", coordinates, "at most 5e7: use fewer scans, targets or points");
        }
        var random = Seeds.random(seed);
        double[][][] paths = new double[settings.targets][][];
        for (int i = 0; i < paths.length; i++) {
            double speed = settings.leastSpeed + (settings.mostSpeed - settings.leastSpeed) * random.nextDouble();
            paths[i] = segment(speed * duration, settings.scans, random);
        }
        int scanWithEdge = random.nextInt(settings.scans);
        List<Scan> scans = new ArrayList<>();
        List<TrackPoint> truth = new ArrayList<>();
        for (int scan = 0; scan < settings.scans; scan++) {
            List<double[]> detections = new ArrayList<>();
            for (int i = 0; i < paths.length; i++) {
                truth.add(TrackPoint.of(scan * settings.timeStep, i + 1L, paths[i][scan]));
                if (random.nextDouble() < settings.detectionProbability) {
                    detections.add(jittered(paths[i][scan], random));
                }
            }
            for (int i = 0; i < settings.noisePoints; i++) {
                detections.add(DoubleStream.generate(() -> SIDE * random.nextDouble())
                        .limit(settings.axes)
                        .toArray());
            }
            if (scan == scanWithEdge) {
                for (double[] point : segment(100, settings.edgePoints, random)) {
                    detections.add(jittered(point, random));
                }
            }
            Collections.shuffle(detections, random);
            scans.add(Scan.of(scan * settings.timeStep, detections.toArray(double[][]::new)));
        }
        return new Scene(scans, truth);
    }

    /** Evenly spaced points in a uniform direction, anywhere that they fit in the field. */
    private double[][] segment(double length, int count, Random random) {
        double[] direction =
                DoubleStream.generate(random::nextGaussian).limit(settings.axes).toArray();
        double norm = Math.sqrt(Arrays.stream(direction).map(x -> x * x).sum());
        double[][] points = new double[count][settings.axes];
        for (int axis = 0; axis < settings.axes; axis++) {
            double travel = length * direction[axis] / norm;
            double start = Math.max(0, -travel) + (SIDE - Math.abs(travel)) * random.nextDouble();
            for (int k = 0; k < count; k++) {
                points[k][axis] = start + travel * k / Math.max(1, count - 1);
            }
        }
        return points;
    }

    private double[] jittered(double[] point, Random random) {
        return Arrays.stream(point)
                .map(x -> x + settings.sigma * random.nextGaussian())
                .toArray();
    }

    private LineSceneSimulator with(Consumer<Settings> change) {
        return new LineSceneSimulator(Options.changed(settings, change));
    }

    @Override
    public String toString() {
        return Text.describe(
                "LineSceneSimulator",
                "targets",
                settings.targets,
                "scans",
                settings.scans,
                "noisePoints",
                settings.noisePoints);
    }
}
