package dev.discern.tracking;

import dev.discern.linalg.internal.Checks;
import dev.discern.tracking.initiate.StartedTrack;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The detections of the last few scans that no track explains, in which an initiator looks for new targets. Those that
 * start a track leave it, so they cannot start another.
 */
record Backlog(List<Scan> scans) {
    static final Backlog EMPTY = new Backlog(List.of());

    /** Adds a scan, and drops the oldest beyond a length. */
    Backlog plus(Scan scan, int length) {
        List<Scan> next = new ArrayList<>(scans.subList(Math.max(0, scans.size() + 1 - length), scans.size()));
        next.add(scan);
        return new Backlog(List.copyOf(next));
    }

    /** A started track's detection in each scan, as an index or −1. */
    int[] detectionsOf(StartedTrack track) {
        int[] detections = track.detections();
        Checks.length("a started track's detections", detections.length, scans.size());
        for (int k = 0; k < detections.length; k++) {
            Checks.between("a started track's detection", detections[k], -1, scans.get(k).points.length - 1);
        }
        return detections;
    }

    /** Removes the detections that are marked in each scan. */
    Backlog without(List<BitSet> used) {
        List<Scan> next = new ArrayList<>(scans);
        for (int k = 0; k < next.size(); k++) {
            BitSet gone = used.get(k);
            if (!gone.isEmpty()) {
                next.set(k, select(next.get(k).time(), next.get(k).points, j -> !gone.get(j)));
            }
        }
        return new Backlog(List.copyOf(next));
    }

    static Scan select(double time, double[][] detections, IntPredicate kept) {
        return Scan.of(
                time,
                IntStream.range(0, detections.length)
                        .filter(kept)
                        .mapToObj(j -> detections[j])
                        .toArray(double[][]::new));
    }
}
