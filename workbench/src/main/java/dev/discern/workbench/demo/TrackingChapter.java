package dev.discern.workbench.demo;

import dev.discern.tracking.Tracking;
import dev.discern.tracking.Tracks;
import dev.discern.tracking.associate.FeasibilityMatrices;
import dev.discern.tracking.associate.ValidationMatrix;
import dev.discern.tracking.score.Scoring;
import dev.discern.tracking.simulate.Scene;
import dev.discern.tracking.simulate.SceneSimulator;
import dev.discern.workbench.io.CsvFile;
import dev.discern.workbench.plot.TrackPlot;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

final class TrackingChapter {
    private static final String PAPER = "Fisher and Casasent 1989, ";

    private TrackingChapter() {}

    static void write(Page page) {
        page.text("Eight targets at a time cross a square, seen nine times in ten among ten false alarms a scan. The "
                + "tracker starts, confirms and ends each track by its probability of existence, and shares"
                + " out the detections by exact JPDA.");
        Scene scene = SceneSimulator.of(200, 200)
                .withTargets(8)
                .withScans(80, 1)
                .withSpeedSd(1.5)
                .withProcessNoise(0.02)
                .withClutterDensity(2.5e-4)
                .simulate(1);
        Tracking tracking = Tracking.constantVelocity(2, 1, 0.02, 1.5, 2.5e-4);
        Tracks whole = tracking.smooth(scene.scans());
        page.figure(
                "tracking",
                "All detections of 80 scans, and the smoothed tracks.",
                TrackPlot.of(scene.scans(), whole, 2));
        Scoring scoring = Scoring.of(5);
        page.result(
                "MOTA, online",
                scoring.compute(scene.truth(), tracking.filter(scene.scans()).points(2))
                        .mota());
        page.result(
                "MOTA, with hindsight",
                scoring.compute(scene.truth(), whole.points(2)).mota());

        var figure1 = ValidationMatrix.of(new double[][] {{1, 1, 1, 0}, {1, 0, 1, 1}});
        page.printed(
                "Feasibility matrices of the example",
                PAPER + "Fig. 1",
                8,
                FeasibilityMatrices.list(figure1).size());
        page.printed(
                "Feasibility matrices of 10 tracks and 10 detections",
                PAPER + "Table I",
                234_662_231,
                FeasibilityMatrices.count(10, 10));

        Path detections = page.file("detections.csv");
        Path truth = page.file("truth.csv");
        CsvFile.write(detections, List.of("time", "x", "y"), rows -> scene.scans()
                .forEach(scan -> Arrays.stream(scan.detections()).forEach(point -> rows.add(scan.time(), point))));
        CsvFile.write(truth, List.of("time", "id", "x", "y"), rows -> scene.truth()
                .forEach(point -> rows.add(point.time(), point.id(), point.position())));
        page.command(
                "track",
                detections,
                "--sigma 1 --process-noise 0.02 --speed-sd 1.5 --clutter-density 2.5e-4",
                "--whole --truth",
                truth,
                "--cutoff 5 --out",
                page.file("tracks.csv"));
    }
}
