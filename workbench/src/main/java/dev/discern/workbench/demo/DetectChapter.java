package dev.discern.workbench.demo;

import dev.discern.linalg.Matrix;
import dev.discern.tracking.Scan;
import dev.discern.tracking.TrackEstimate;
import dev.discern.tracking.Tracking;
import dev.discern.tracking.Tracks;
import dev.discern.tracking.detect.CrossCorrelation;
import dev.discern.tracking.detect.MovingSpotDetector;
import dev.discern.tracking.detect.Projection;
import dev.discern.tracking.detect.ProjectionClassifier;
import dev.discern.tracking.detect.ProjectionClassifier.Rule;
import dev.discern.tracking.detect.SpotDetector;
import dev.discern.tracking.score.Scoring;
import dev.discern.tracking.simulate.FrameScene;
import dev.discern.tracking.simulate.FrameSimulator;
import dev.discern.tracking.simulate.StrokeLetters;
import dev.discern.workbench.io.Images;
import dev.discern.workbench.io.InputException;
import dev.discern.workbench.plot.Figure;
import dev.discern.workbench.plot.Plot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

final class DetectChapter {
    private static final String PAPER = "Casasent and Song 1988, ";
    private static final int DRAWS = 3;

    private DetectChapter() {}

    static void write(Page page) {
        chain(page);
        letters(page);
    }

    private static void chain(Page page) {
        page.text("Five points, each smaller than a pixel and worth 10 grey levels in all, cross a texture "
                + "whose SD is 20, while the camera shakes by up to 2 pixels. Each frame is registered by "
                + "its projections and has its background subtracted. A low threshold lets false alarms "
                + "through; the Hough transform picks out the straight paths, and JPDA follows them.");
        FrameScene scene =
                FrameSimulator.of(128, 128).withFrames(30).withFlux(10).simulate(1);
        var detector =
                MovingSpotDetector.of(SpotDetector.of(0.7).withThreshold(3.3)).start();
        List<MovingSpotDetector.Result> results =
                scene.frames().stream().map(detector::update).toList();
        List<Scan> scans =
                results.stream().map(MovingSpotDetector.Result::alignedScan).toList();
        Tracks tracks = Tracking.constantVelocity(2, 0.25, 1e-4, 2, 4e-4)
                .withHoughStart()
                .smooth(scans);
        int last = results.size() - 1;
        page.figure(
                "detect-chain",
                "A simulated frame, the same less its background, all frames' detections, and the tracks.",
                Figure.grid(
                        2,
                        List.of(
                                Plot.of("The last frame", "x", "y")
                                        .image(scene.frames().get(last))
                                        .size(450, 430),
                                Plot.of("Less its background", "x", "y")
                                        .image(detector.difference())
                                        .size(450, 430),
                                detections(scans, scene.frames().get(0)),
                                paths(tracks, scene.frames().get(0)))));
        page.result(
                "Error of the camera's shift after 30 frames, pixels",
                Math.hypot(
                        results.get(last).shiftX() - scene.shifts().get(last, 0),
                        results.get(last).shiftY() - scene.shifts().get(last, 1)));
        page.result("Tracks of 5 targets", tracks.byId().size());
        page.result(
                "MOTA within 1 pixel",
                Scoring.of(1).compute(scene.truth(), tracks.points(2)).mota());

        Path folder = page.file("detect-frames");
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new InputException(folder, e);
        }
        for (int time = 0; time < 12; time++) {
            Images.write(folder.resolve(time + ".png"), scene.frames().get(time), 0, 255);
        }
        Path found = page.file("detect-points.csv");
        page.command("detect", folder, "--threshold 3.3 --aligned --out", found);
        page.command(
                "track",
                found,
                "--sigma 0.25 --process-noise 1e-4 --speed-sd 2 --clutter-density 4e-4 --initiator hough " + "--whole");
    }

    private static Plot detections(List<Scan> scans, Matrix frame) {
        List<double[]> points =
                scans.stream().flatMap(scan -> Arrays.stream(scan.detections())).toList();
        return Plot.of(points.size() + " detections", "x", "y")
                .image(frame)
                .size(450, 430)
                .points(
                        "",
                        points.stream().mapToDouble(point -> point[0]).toArray(),
                        points.stream().mapToDouble(point -> point[1]).toArray());
    }

    private static Plot paths(Tracks tracks, Matrix frame) {
        Plot plot =
                Plot.of(tracks.byId().size() + " tracks", "x", "y").image(frame).size(450, 430);
        for (List<TrackEstimate> track : tracks.byId().values()) {
            plot.line(
                    "",
                    track.stream().mapToDouble(at -> at.state().mean(0)).toArray(),
                    track.stream().mapToDouble(at -> at.state().mean(1)).toArray());
        }
        return plot;
    }

    private static void letters(Page page) {
        page.text("A few 1-D correlations of an image's projections also tell 26 letters apart. The paper's"
                + " figures are for Times and one draw of noise; these are for a font of strokes, and three"
                + " draws.");
        var three = ProjectionClassifier.of(StrokeLetters.alphabet());
        var two = three.withAngles(0, Math.PI / 2);
        var printed = two.withRule(Rule.PEAK_SUM);
        double[] noise = {0.1, 0.2, 0.3, 0.44, 0.6};
        page.figure(
                "detect-letters",
                "Simulated letters named rightly, against the noise on each pixel.",
                Plot.of("26 letters of brightness 1", "SD of the noise", "right, %")
                        .size(900, 400)
                        .line(
                                "windowed, 3 angles",
                                noise,
                                Arrays.stream(noise)
                                        .map(sd -> percentRight(three, sd))
                                        .toArray())
                        .line(
                                "windowed, 2 angles",
                                noise,
                                Arrays.stream(noise)
                                        .map(sd -> percentRight(two, sd))
                                        .toArray())
                        .line(
                                "the paper's rule, 2 angles",
                                noise,
                                Arrays.stream(noise)
                                        .map(sd -> percentRight(printed, sd))
                                        .toArray()));
        page.printed(
                "Letters right at noise 0.44 by the paper's rule, %",
                PAPER + "III.C", 100, percentRight(printed, 0.44));

        Matrix c = StrokeLetters.of('C');
        var plane = CrossCorrelation.of(c, c);
        double[] sums = Projection.of(c, 0).values();
        var line = CrossCorrelation.of(sums, sums);
        page.printed("Peak of C's 2-D autocorrelation", PAPER + "III.B", 43, plane.peak());
        page.printed("Its PSR", PAPER + "III.B", 3.8, plane.psr(5));
        page.printed("Peak of C's projection autocorrelation", PAPER + "III.B", 215, line.peak());
        page.printed("Its PSR", PAPER + "III.B", 11.9, line.psr(5));
        page.printed(
                "Its difference from the projected plane, %",
                PAPER + "III.B",
                1e-3,
                100
                        * line.values()
                                .minus(Matrix.of(plane.project(0).values()))
                                .norm()
                        / line.values().norm());
    }

    private static double percentRight(ProjectionClassifier classifier, double sd) {
        long right = IntStream.range(0, 26 * DRAWS)
                .filter(k -> classifier
                                .classify(StrokeLetters.noisy((char) ('A' + k % 26), sd, k))
                                .index()
                        == k % 26)
                .count();
        return 100.0 * right / (26 * DRAWS);
    }
}
