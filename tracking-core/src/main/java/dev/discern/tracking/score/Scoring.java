package dev.discern.tracking.score;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import dev.discern.tracking.TrackPoint;
import dev.discern.tracking.internal.SparseAssignment;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Scores tracks against the truth by Euclidean distance. Immutable and thread-safe.
 *
 * <p>The measures are OSPA (Schuhmacher, Vo and Vo, "A consistent metric for performance evaluation of multi-object
 * filters", 2008), GOSPA with α = 2 (Rahmathullah, García-Fernández and Svensson, "Generalized optimal sub-pattern
 * assignment metric", 2017), and MOTA (Bernardin and Stiefelhagen, "Evaluating multiple object tracking performance",
 * 2008).
 */
public final class Scoring implements Serializable {
    private static final long serialVersionUID = 1L;

    private final double cutoff;
    private final double order;

    private Scoring(double cutoff, double order) {
        this.cutoff = cutoff;
        this.order = order;
    }

    /** Returns the scoring of order 2 in which points further apart than the cutoff are no match. */
    public static Scoring of(double cutoff) {
        return new Scoring(Checks.positive("cutoff", cutoff), 2);
    }

    /** Sets p, the power of the distances in OSPA and GOSPA. */
    public Scoring withOrder(double order) {
        if (Checks.finite("order", order) < 1) {
            throw Checks.bad("order", order, "at least 1");
        }
        return new Scoring(cutoff, order);
    }

    /** Returns GOSPA between two sets of points, either of which may be empty. */
    public double gospa(double[][] truth, double[][] estimates) {
        return gospa(new ClosePairs(truth, estimates, cutoff).leastCost(order), truth.length, estimates.length);
    }

    /** Returns OSPA between two sets of points, which is 0 if both are empty. */
    public double ospa(double[][] truth, double[][] estimates) {
        return ospa(new ClosePairs(truth, estimates, cutoff).leastCost(order), truth.length, estimates.length);
    }

    /**
     * Scores a recording, whose points may come in any order. Points are compared where their times are equal. For
     * MOTA, as many pairs as possible are matched; among those matchings, the one that keeps most of the objects'
     * previous partners wins, and then the one of least distance.
     */
    public TrackScore compute(List<TrackPoint> truth, List<TrackPoint> tracks) {
        Map<Double, List<TrackPoint>> truthAt = byTime("truth", truth);
        Map<Double, List<TrackPoint>> tracksAt = byTime("tracks", tracks);
        Map<Long, Long> partner = new HashMap<>();
        long matches = 0;
        long switches = 0;
        double gospa = 0;
        double ospa = 0;
        for (double time : new TreeSet<>(truthAt.keySet())) {
            List<TrackPoint> objects = truthAt.getOrDefault(time, List.of());
            List<TrackPoint> found = tracksAt.getOrDefault(time, List.of());
            var pairs = new ClosePairs(positions(objects), positions(found), cutoff);
            double cost = pairs.leastCost(order);
            gospa += gospa(cost, objects.size(), found.size());
            ospa += ospa(cost, objects.size(), found.size());

            double change = objects.size() + 1;
            ClosePairs.Cost keepPartners = (i, j) -> {
                Long previous = partner.get(objects.get(i).id());
                return pairs.distance(i, j)
                        + (previous != null && previous == found.get(j).id() ? 0 : change);
            };
            SparseAssignment best = pairs.match(keepPartners, change * (change + 1));
            for (int i = 0; i < objects.size(); i++) {
                if (best.columnOf(i) >= 0) {
                    long id = found.get(best.columnOf(i)).id();
                    Long previous = partner.put(objects.get(i).id(), id);
                    switches += previous != null && previous != id ? 1 : 0;
                    matches++;
                }
            }
        }
        int times = truthAt.size();
        return new TrackScore(
                truth.size(), truth.size() - matches, tracks.size() - matches, switches, gospa / times, ospa / times);
    }

    private double gospa(double cost, int truth, int estimates) {
        return cutoff * Math.pow(cost + Math.abs(truth - estimates) / 2.0, 1 / order);
    }

    private double ospa(double cost, int truth, int estimates) {
        int larger = Math.max(1, Math.max(truth, estimates));
        return cutoff * Math.pow((cost + Math.abs(truth - estimates)) / larger, 1 / order);
    }

    private static Map<Double, List<TrackPoint>> byTime(String name, List<TrackPoint> points) {
        Map<Double, List<TrackPoint>> byTime = new HashMap<>();
        for (TrackPoint point : Checks.present(name, points)) {
            byTime.computeIfAbsent(point.time(), time -> new ArrayList<>()).add(point);
        }
        byTime.forEach((time, group) -> {
            Set<Long> ids = new HashSet<>();
            for (TrackPoint point : group) {
                if (!ids.add(point.id())) {
                    throw new IllegalArgumentException(name + " has the id " + point.id() + " twice at time " + time);
                }
            }
        });
        return byTime;
    }

    private static double[][] positions(List<TrackPoint> points) {
        return points.stream().map(TrackPoint::position).toArray(double[][]::new);
    }

    @Override
    public String toString() {
        return Text.describe("Scoring", "cutoff", cutoff, "order", order);
    }
}
