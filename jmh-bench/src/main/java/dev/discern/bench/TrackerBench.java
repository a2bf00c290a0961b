package dev.discern.bench;

import dev.discern.tracking.Scan;
import dev.discern.tracking.Tracker;
import dev.discern.tracking.Tracking;
import dev.discern.tracking.simulate.SceneSimulator;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One scan of a running tracker, with a target in every 2,500 square units and a false alarm for every fifth. */
@State(Scope.Benchmark)
public class TrackerBench {
    private static final int SCANS = 40;
    private static final double CLUTTER = 0.2 / 2500;

    @Param("1000")
    public int targets;

    private List<Scan> scans;

    static void run(Scoreboard board) {
        Jmh many = Jmh.of(TrackerBench.class, "scan").param("targets", 10_000).heap("512m");
        board.costs(
                "Tracker scan, 10,000 targets, 512 MB heap",
                many.seconds(),
                "1,000 targets",
                Jmh.of(TrackerBench.class, "scan").heap("512m").seconds(),
                13);
    }

    @Setup
    public void setUp() {
        double side = 50 * Math.sqrt(targets);
        scans = SceneSimulator.of(side, side)
                .withTargets(targets)
                .withScans(SCANS, 1)
                .withClutterDensity(CLUTTER)
                .simulate(1)
                .scans();
    }

    @Benchmark
    @OperationsPerInvocation(SCANS)
    public int scan() {
        Tracker tracker = Tracking.constantVelocity(2, 1, 0.01, 1, CLUTTER).start();
        int rows = 0;
        for (Scan scan : scans) {
            rows += tracker.update(scan.time(), scan.detections()).estimates().size();
        }
        return rows;
    }
}
