package dev.discern.tracking.initiate;

import dev.discern.kalman.GaussianState;
import dev.discern.linalg.internal.KdTree;
import dev.discern.linalg.internal.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.jspecify.annotations.Nullable;

/**
 * One call of {@link HoughInitiator}. Each recent detection is an anchor, from which the best path back is sought.
 *
 * <p>In Poisson clutter the likelihood ratios of all paths from one anchor sum to a martingale of mean 1, so the chance
 * that any of them ever reaches L is at most 1 / L (Ville's inequality). The threshold L is therefore the number of
 * anchors, each weighted by the misses after it, over the false tracks allowed.
 */
final class TimedSearch {
    static final int LEAST_HITS = 3;

    private static final double MOST_DETECTION_PROBABILITY = 0.99;
    private static final double LEAST_SIDE_IN_SIGMAS = 50;
    private static final double OVERLOOKED = 5e-4;
    private static final double GATE_IN_SDS = 5;
    private static final long MAX_PAIRS = 20_000_000;
    private static final long PAIRS_WORTH_THREADS = 2000;

    /** A path is given up when its score has fallen this far below its best. */
    private static final double GIVE_UP = 10;

    private final InitiatorSettings settings;
    private final ScanWindow window;
    private final double logMiss;
    private final int longestGap;
    private final double logUnitBall;

    /** For each scan, ln(P_D / λ). */
    private final double[] logHit;

    private final KdTree[] trees;
    private final List<PeakLines> planes = new ArrayList<>();
    private final List<Anchor> anchors = new ArrayList<>();
    private final double threshold;

    private record Anchor(int scan, int detection) {}

    private static final class Candidate {
        final Anchor anchor;
        final int[] detections;
        final double score;

        Candidate(Anchor anchor, int[] detections, double score) {
            this.anchor = anchor;
            this.detections = detections;
            this.score = score;
        }
    }

    TimedSearch(InitiatorSettings settings, ScanWindow window) {
        this.settings = settings;
        this.window = window;
        double detected = Math.min(settings.detectionProbability, MOST_DETECTION_PROBABILITY);
        logMiss = Math.log1p(-detected);
        longestGap = scansToMiss(10 * OVERLOOKED);
        logUnitBall = window.axes / 2.0 * Math.log(Math.PI) - Gamma.logGamma(window.axes / 2.0 + 1);
        double logVolume = IntStream.range(0, window.axes)
                .mapToDouble(axis -> Math.log(Math.max(window.extent(axis), LEAST_SIDE_IN_SIGMAS * settings.sigma)))
                .sum();
        logHit = new double[window.times.length];
        trees = new KdTree[logHit.length];
        int recent = settings.recentScans > 0 ? settings.recentScans : scansToMiss(OVERLOOKED);
        double chances = 0;
        for (int scan = 0; scan < logHit.length; scan++) {
            int count = window.points[scan].length;
            double logClutter = Double.isNaN(settings.clutterDensity)
                    ? Math.log(Math.max(1, count)) - logVolume
                    : Math.log(settings.clutterDensity);
            logHit[scan] = Math.log(detected) - logClutter;
            trees[scan] = new KdTree(window.points[scan], window.axes);
            for (int j = 0; window.last() - scan < recent && j < count; j++) {
                anchors.add(new Anchor(scan, j));
                chances += Math.exp((window.last() - scan) * logMiss);
            }
        }
        threshold = Math.log(Math.max(1, chances)) - Math.log(settings.falseTracks);
    }

    private int scansToMiss(double chance) {
        return (int) Math.max(3, Math.min(window.times.length, Math.ceil(Math.log(chance) / logMiss)));
    }

    List<StartedTrack> tracks() {
        long pairs = countPairs();
        if (pairs == 0) {
            return List.of();
        }
        for (int axis = Math.min(1, window.axes - 1); axis < window.axes; axis++) {
            planes.add(new PeakLines(settings, window, axis));
        }
        @Nullable Candidate[] found = new Candidate[anchors.size()];
        Parallel.forEach(found.length, settings.parallel && pairs >= PAIRS_WORTH_THREADS, () -> {
            var follower = new Follower();
            return i -> found[i] = follower.best(anchors.get(i));
        });
        var queue = new PriorityQueue<Candidate>(Comparator.comparingDouble(candidate -> -candidate.score));
        Arrays.stream(found).filter(Objects::nonNull).forEach(queue::add);

        var follower = new Follower();
        List<StartedTrack> tracks = new ArrayList<>();
        while (!queue.isEmpty()) {
            Candidate next = queue.remove();
            if (window.countClaimed(next.detections) == 0) {
                window.claim(next.detections);
                GaussianState state = follower.filter.fit(window, next.detections);
                tracks.add(StartedTrack.of(window.times[window.last()], state, next.detections, next.score));
            } else if (!window.isClaimed(next.anchor.scan, next.anchor.detection)) {
                Optional.ofNullable(follower.best(next.anchor)).ifPresent(queue::add);
            }
        }
        tracks.sort(Comparator.comparingDouble(StartedTrack::score).reversed());
        return List.copyOf(tracks);
    }

    private long countPairs() {
        var follower = new Follower();
        long[] pairs = {0};
        for (Anchor anchor : anchors) {
            for (int scan = anchor.scan - 1; scan >= Math.max(0, anchor.scan - longestGap); scan--) {
                follower.search(scan, point(anchor), reach(anchor, scan), detection -> pairs[0]++);
            }
            if (pairs[0] > MAX_PAIRS) {
                throw new IllegalArgumentException("more than " + MAX_PAIRS
                        + " pairs of detections are within reach of each other: lower the speed, or give fewer "
                        + "detections");
            }
        }
        return pairs[0];
    }

    private double[] point(Anchor anchor) {
        return window.points[anchor.scan][anchor.detection];
    }

    /** How far from an anchor its target may have been detected in an earlier scan. */
    private double reach(Anchor anchor, int scan) {
        double step = window.times[anchor.scan] - window.times[scan];
        double variance = 2 * settings.sigma * settings.sigma + settings.processNoise * step * step * step / 3;
        return settings.maxSpeed * step + 3 * Math.sqrt(variance);
    }

    private static double squaredDistance(double[] a, double[] b) {
        double sum = 0;
        for (int axis = 0; axis < a.length; axis++) {
            sum += (a[axis] - b[axis]) * (a[axis] - b[axis]);
        }
        return sum;
    }

    /** One thread's means to follow paths among the unclaimed detections. */
    private final class Follower {
        final LineFilter filter = new LineFilter(window.axes, settings.sigma, settings.processNoise);

        private final double[] low = new double[window.axes];
        private final double[] high = new double[window.axes];
        private final int[] path = window.none();
        private @Nullable Candidate best;
        private int nearest;
        private double nearestSquare;

        @Nullable
        Candidate best(Anchor anchor) {
            best = null;
            for (int scan = anchor.scan - 1; scan >= Math.max(0, anchor.scan - longestGap); scan--) {
                int earlier = scan;
                double reach = reach(anchor, scan);
                // The second detection is equally likely anywhere within reach.
                double score = (window.last() - scan - 1) * logMiss
                        + logHit[scan]
                        - logUnitBall
                        - window.axes * Math.log(reach);
                List<Integer> partners = new ArrayList<>();
                search(scan, point(anchor), reach, partners::add);
                for (int partner : partners) {
                    double[] other = window.points[scan][partner];
                    if (!window.isClaimed(scan, partner)
                            && squaredDistance(other, point(anchor)) <= reach * reach
                            && planes.stream()
                                    .allMatch(plane -> plane.join(anchor.scan, point(anchor), earlier, other))) {
                        follow(anchor, scan, partner, score);
                    }
                }
            }
            return best;
        }

        private void follow(Anchor anchor, int second, int partner, double scoreOfPair) {
            filter.start(
                    point(anchor), window.points[second][partner], window.times[anchor.scan] - window.times[second]);
            double score = scoreOfPair;
            double top = score;
            int first = second;
            for (int scan = second - 1; scan >= 0 && score > top - GIVE_UP; scan--) {
                filter.predict(window.times[scan + 1] - window.times[scan]);
                double variance = filter.innovationVariance();
                double onTheSpot = logHit[scan] - window.axes / 2.0 * Math.log(2 * Math.PI * variance);
                // Beyond this a miss explains the scan better.
                double gate = Math.min(2 * (onTheSpot - logMiss), GATE_IN_SDS * GATE_IN_SDS);
                path[scan] = gate > 0 ? nearest(scan, gate * variance) : -1;
                if (path[scan] < 0) {
                    score += logMiss;
                } else {
                    score += onTheSpot - nearestSquare / (2 * variance);
                    filter.update(window.points[scan][path[scan]]);
                    first = score > top ? scan : first;
                    top = Math.max(top, score);
                }
            }
            if (first < second && top >= threshold && (best == null || top > best.score)) {
                int[] detections = window.none();
                System.arraycopy(path, first, detections, first, second - first);
                detections[second] = partner;
                detections[anchor.scan] = anchor.detection;
                best = new Candidate(anchor, detections, top);
            }
        }

        private int nearest(int scan, double squaredRadius) {
            nearest = -1;
            nearestSquare = squaredRadius;
            search(scan, filter.position, Math.sqrt(squaredRadius), detection -> {
                double square = squaredDistance(window.points[scan][detection], filter.position);
                if (square < nearestSquare && !window.isClaimed(scan, detection)) {
                    nearest = detection;
                    nearestSquare = square;
                }
            });
            return nearest;
        }

        void search(int scan, double[] centre, double radius, IntConsumer found) {
            for (int axis = 0; axis < low.length; axis++) {
                low[axis] = centre[axis] - radius;
                high[axis] = centre[axis] + radius;
            }
            trees[scan].forEachInBox(low, high, found);
        }
    }
}
