package dev.discern.workbench.demo;

import dev.discern.kalman.GaussianState;
import dev.discern.tracking.Scan;
import dev.discern.tracking.TrackPoint;
import dev.discern.tracking.initiate.CoarseningInitiator;
import dev.discern.tracking.initiate.HoughInitiator;
import dev.discern.tracking.initiate.HoughTransform;
import dev.discern.tracking.initiate.StartedTrack;
import dev.discern.tracking.initiate.TrackInitiator;
import dev.discern.tracking.simulate.LineSceneSimulator;
import dev.discern.tracking.simulate.Scene;
import dev.discern.workbench.io.CsvFile;
import dev.discern.workbench.plot.Figure;
import dev.discern.workbench.plot.HoughPlot;
import dev.discern.workbench.plot.Plot;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

final class InitiateChapter {
    private static final String PAPER = "Casasent and Slaski 1988, ";
    private static final int SCENES = 20;

    private InitiateChapter() {}

    static void write(Page page) {
        page.text("Six targets fly straight through 21 frames, among 20 noise points a frame and a cloud's "
                + "edge in one. "
                + "In the Hough transform of all frames together each line is a peak, the edge's the highest. The "
                + "detections' times then tell which lines are targets, and where those are heading.");
        var scenes = LineSceneSimulator.withDefaults().withNoisePoints(20);
        List<Scan> scans = scenes.withDetectionProbability(0.9)
                .withEdgePoints(50)
                .simulate(1)
                .scans();
        double[][] points =
                scans.stream().flatMap(scan -> Arrays.stream(scan.detections())).toArray(double[][]::new);
        List<StartedTrack> tracks = HoughInitiator.of(0.5, 30).initiate(scans);
        page.figure(
                "initiation",
                "The started tracks with their present positions, and the transform of the composite.",
                Figure.grid(
                        2,
                        List.of(
                                plot(points, tracks),
                                HoughPlot.plane(HoughTransform.withDefaults().compute(points), List.of()))));
        page.result("Tracks started, of 6 targets", tracks.size());

        var paper = CoarseningInitiator.of(0.5, 30).withDetectionProbability(1);
        String what = "False tracks at 20 noise points (here the mean of " + SCENES + " scenes)";
        page.printed(what, PAPER + "Fig. 5", 2, falseTracks(paper, scenes.withTargets(5)));
        page.printed(
                what + ", thresholded",
                PAPER + "Fig. 6",
                1,
                falseTracks(paper.withThresholded(true), scenes.withTargets(5)));
        List<Scan> fastest = IntStream.range(0, 21)
                .mapToObj(k -> k == 10 ? Scan.of(k / 4.0) : Scan.of(k / 4.0, new double[] {7.5 * k, 0}))
                .toList();
        GaussianState state = paper.withDetectionProbability(20 / 21.0)
                .initiate(fastest)
                .get(0)
                .state();
        page.printed(
                "Position error at an estimated " + Math.round(state.mean(2)) + " pixels/s",
                PAPER + "section VI",
                2.5,
                Math.hypot(state.sd(0), state.sd(1)));
        page.printed("Velocity error at that speed", PAPER + "section VI", 1, Math.hypot(state.sd(2), state.sd(3)));

        Path file = page.file("initiation-detections.csv");
        CsvFile.write(
                file,
                List.of("time", "x", "y"),
                rows -> scans.forEach(
                        scan -> Arrays.stream(scan.detections()).forEach(point -> rows.add(scan.time(), point))));
        page.command("lines", file, "--min-votes 19");
        page.command(
                "track",
                file,
                "--sigma 0.5 --process-noise 0.01 --speed-sd 12 --clutter-density 3e-4 --initiator hough " + "--whole");
    }

    private static Plot plot(double[][] points, List<StartedTrack> tracks) {
        Plot plot = Plot.of("Started tracks", "x", "y")
                .faintPoints(
                        "detections",
                        Arrays.stream(points).mapToDouble(point -> point[0]).toArray(),
                        Arrays.stream(points).mapToDouble(point -> point[1]).toArray());
        for (StartedTrack track : tracks) {
            double[] now = track.state().mean();
            plot.line("", new double[] {now[0] - track.time() * now[2], now[0]}, new double[] {
                now[1] - track.time() * now[3], now[1]
            });
        }
        return plot.points(
                "now",
                tracks.stream().mapToDouble(track -> track.state().mean(0)).toArray(),
                tracks.stream().mapToDouble(track -> track.state().mean(1)).toArray());
    }

    /** The tracks a scene that end more than 10 pixels from every target. */
    private static double falseTracks(TrackInitiator initiator, LineSceneSimulator scenes) {
        double count = 0;
        for (int seed = 0; seed < SCENES; seed++) {
            Scene scene = scenes.simulate(seed);
            for (StartedTrack track : initiator.initiate(scene.scans())) {
                double[] now = track.state().mean();
                boolean near = scene.truth().stream()
                        .filter(target -> target.time() == track.time())
                        .map(TrackPoint::position)
                        .anyMatch(at -> Math.hypot(at[0] - now[0], at[1] - now[1]) <= 10);
                count += near ? 0 : 1;
            }
        }
        return count / SCENES;
    }
}
