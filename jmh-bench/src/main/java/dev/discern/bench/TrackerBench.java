package dev.discern.bench;

import dev.discern.tracking.Scan;
import dev.discern.tracking.Tracker;
import dev.discern.tracking.Tracking;
import dev.discern.tracking.simulate.SceneSimulator;
import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One scan of a running tracker, with a target in every 2,500 square units and a false alarm for every fifth. */
@State(Scope.Benchmark)
public class TrackerBench {
    private static final int SCANS = 40;
    private static final int MANY = 10_000;
    private static final double CLUTTER = 0.2 / 2500;

    @Param("1000")
    public int targets;

    /** As many scenes as make 10,000 targets, so that both sizes are timed over equally long stretches. */
    private List<List<Scan>> scenes;

    static void run(Scoreboard board) {
        board.costs("Tracker scan, 10,000 targets, 512 MB heap", scan(MANY), "1,000 targets", scan(1000), 13);
    }

    private static double scan(int targets) {
        return Jmh.of(TrackerBench.class, "track")
                        .param("targets", targets)
                        .heap("512m")
                        .seconds()
                / SCANS
                * targets
                / MANY;
    }

    @Setup
    public void setUp() {
        double side = 50 * Math.sqrt(targets);
        var simulator = SceneSimulator.of(side, side)
                .withTargets(targets)
                .withScans(SCANS, 1)
                .withClutterDensity(CLUTTER);
        scenes = IntStream.range(0, MANY / targets)
                .mapToObj(seed -> simulator.simulate(seed).scans())
                .toList();
    }

    @Benchmark
    public int track() {
        int rows = 0;
        for (List<Scan> scans : scenes) {
            Tracker tracker = Tracking.constantVelocity(2, 1, 0.01, 1, CLUTTER).start();
            for (Scan scan : scans) {
                rows += tracker.update(scan.time(), scan.detections())
                        .estimates()
                        .size();
            }
        }
        return rows;
    }
}
