package dev.discern.tracking.initiate;

import dev.discern.kalman.GaussianState;
import dev.discern.linalg.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** The paper's estimate of the target on one Hough line (Casasent and Slaski 1988, sections III and VI). */
final class SlitEstimate {
    private final InitiatorSettings settings;
    private final ScanWindow window;
    private final HoughGrid grid;
    private final HoughLine line;
    private final double timeStep;
    private final double sampleLength;

    /** A detection in the slit, with its time before the last scan and its place along the line. */
    private record Hit(int scan, int detection, double time, double along) {}

    SlitEstimate(InitiatorSettings settings, ScanWindow window, HoughGrid grid, HoughLine line) {
        this.settings = settings;
        this.window = window;
        this.grid = grid;
        this.line = line;
        timeStep = window.duration() / window.last();
        sampleLength = grid.rhoStep() / 2;
    }

    /** Returns the track if the line holds one, and claims its detections. */
    Optional<StartedTrack> track() {
        HoughProcessor processor = settings.transform.processor();
        double[] projection =
                processor.project(grid, window.composite, line.rho() - grid.centreRho(line.theta()), line.theta());
        return PulseRun.find(
                        projection, 2 * settings.maxSpeed * timeStep / sampleLength, settings.gapsBridged, processor)
                .flatMap(this::track);
    }

    private Optional<StartedTrack> track(PulseRun run) {
        List<Hit> hits = hits(along(run.start()), along(run.end()));
        double slope = medianSlope(hits);
        int[] detections = nearestToLine(hits, slope);
        if (2 * window.countClaimed(detections)
                > Arrays.stream(detections).filter(index -> index >= 0).count()) {
            return Optional.empty();
        }
        Arrays.setAll(detections, scan -> window.isClaimed(scan, detections[scan]) ? -1 : detections[scan]);
        window.claim(detections);

        double speed = run.spacing() * sampleLength * settings.detectionProbability / timeStep;
        double velocity = slope >= 0 ? speed : -speed;
        double[] position = line.point(along(run.position(slope >= 0)));
        double cos = Math.cos(line.theta());
        double sin = Math.sin(line.theta());
        var toImage = Matrix.of(4, 4, -sin, cos, 0, 0, cos, sin, 0, 0, 0, 0, -sin, cos, 0, 0, cos, sin);
        var covariance = Matrix.diagonal(
                variances(speed, timeStep, settings.sigma, grid.rhoStep(), run.count(), window.duration()));
        var state = GaussianState.of(
                new double[] {position[0], position[1], -sin * velocity, cos * velocity},
                toImage.times(covariance).times(toImage.transpose()));
        return Optional.of(StartedTrack.of(window.times[window.last()], state, detections, run.count()));
    }

    /** The variances of x′, y′ and their rates: Eqs. 8 (with the T² that print lacks), 9, 12 and 13. */
    static double[] variances(
            double speed, double timeStep, double sigma, double rhoStep, double points, double duration) {
        return new double[] {
            square(speed * timeStep) / 12 + square(sigma),
            square(rhoStep) / 3,
            square(speed / points) / 3 + square(sigma / (points * timeStep)),
            4 * square(rhoStep / duration) / 3
        };
    }

    private double along(double sample) {
        return (sample - grid.offsets()) * sampleLength + line.along(grid.centreX(), grid.centreY());
    }

    /** In order of time. */
    private List<Hit> hits(double from, double to) {
        double cos = Math.cos(line.theta());
        double sin = Math.sin(line.theta());
        List<Hit> hits = new ArrayList<>();
        for (int scan = 0; scan < window.times.length; scan++) {
            for (int j = 0; j < window.points[scan].length; j++) {
                double[] point = window.points[scan][j];
                double along = point[1] * cos - point[0] * sin;
                if (Math.abs(point[0] * cos + point[1] * sin - line.rho()) <= grid.rhoStep()
                        && along >= from
                        && along <= to) {
                    hits.add(new Hit(scan, j, window.times[scan] - window.times[window.last()], along));
                }
            }
        }
        return hits;
    }

    /** Pairs each hit of the earlier half with one of the later half, so that a few strays change nothing. */
    private static double medianSlope(List<Hit> hits) {
        int half = hits.size() / 2;
        return median(IntStream.range(half, hits.size())
                .mapToDouble(i ->
                        (hits.get(i).along - hits.get(i - half).along) / (hits.get(i).time - hits.get(i - half).time))
                .filter(Double::isFinite));
    }

    private int[] nearestToLine(List<Hit> hits, double slope) {
        double atLast = median(hits.stream().mapToDouble(hit -> hit.along - slope * hit.time));
        int[] detections = window.none();
        double[] least = new double[detections.length];
        Arrays.fill(least, 2 * grid.rhoStep());
        for (Hit hit : hits) {
            double distance = Math.abs(hit.along - atLast - slope * hit.time);
            if (distance < least[hit.scan]) {
                least[hit.scan] = distance;
                detections[hit.scan] = hit.detection;
            }
        }
        return detections;
    }

    private static double median(DoubleStream stream) {
        double[] values = stream.toArray();
        return values.length == 0 ? 0 : new Median().evaluate(values);
    }

    private static double square(double value) {
        return value * value;
    }
}
