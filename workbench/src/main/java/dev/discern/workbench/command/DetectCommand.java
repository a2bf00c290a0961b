package dev.discern.workbench.command;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.MatrixAccess;
import dev.discern.tracking.Scan;
import dev.discern.tracking.detect.FrameRegistration;
import dev.discern.tracking.detect.MovingSpotDetector;
import dev.discern.tracking.detect.Spot;
import dev.discern.tracking.detect.SpotDetector;
import dev.discern.workbench.io.CsvFile;
import dev.discern.workbench.io.Frames;
import dev.discern.workbench.io.InputException;
import dev.discern.workbench.plot.SpotPlot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "detect",
        description = "Finds faint moving points, or still spots, in a folder of frames.",
        footer = {"", "Example: discern detect frames --aligned --out detections.csv --plot detections.png"})
final class DetectCommand extends ReportingCommand {
    private static final double POINT_SD = 0.7;
    private static final double STILL_SD = 1.5;
    private static final int SMALLEST_SIDE = 16;

    /** The SD of rounding to whole grey levels. */
    private static final double ROUNDING_SD = Math.sqrt(1.0 / 12);

    @Parameters(paramLabel = "FRAMES", description = "A folder of images, or a TIFF stack.")
    private Path folder;

    @Option(names = "--dark", description = "The spots are darker than their background.")
    private boolean dark;

    @Option(names = "--still", description = "Search each frame as it is, without subtracting earlier ones.")
    private boolean still;

    @Option(
            names = "--spot-sd",
            paramLabel = "S",
            description = "A spot's SD in pixels; default 0.7, or 1.5 if --still.")
    private @Nullable Double spotSd;

    @Option(names = "--threshold", paramLabel = "T", description = "The least height in local noise SDs; default 5.")
    private double threshold = 5;

    @Option(names = "--history", paramLabel = "N", description = "Subtract the median of N earlier frames; default 5.")
    private @Nullable Integer history;

    @Option(
            names = "--max-shift",
            paramLabel = "P",
            description = "The camera's largest step in pixels; default 8, 0 if fixed.")
    private @Nullable Integer maxShift;

    @Option(
            names = "--aligned",
            description = "Give positions in the first frame's pixels, without the camera's shake.")
    private boolean aligned;

    @Option(names = "--empty-scans", description = "Write a row with the time alone for a frame without detections.")
    private boolean emptyScans;

    @Option(names = "--out", paramLabel = "FILE", description = "Write rows of time,x,y.")
    private @Nullable Path out;

    @Option(names = "--plot", paramLabel = "FILE", description = "Draw the detections on a frame, as PNG or SVG.")
    private @Nullable Path plot;

    @Override
    Report compute() {
        if (still && (history != null || maxShift != null || aligned)) {
            throw new IllegalArgumentException(
                    "--still compares no frames, so it takes no --history, --max-shift or --aligned");
        }
        SpotDetector spots = spotDetector();
        Frames frames = Frames.open(folder);
        for (int i = 0; i < frames.size(); i++) {
            refuseToOverwrite(frames.file(i));
        }
        Matrix first = frames.get(0);
        if (Arrays.stream(MatrixAccess.data(first)).allMatch(value -> value == Math.rint(value))) {
            spots = spots.withNoiseFloor(ROUNDING_SD);
        }
        var report = new Report()
                .add("frames", frames.size())
                .add("width", first.columns())
                .add("height", first.rows());
        List<Scan> scans = new ArrayList<>();
        try (var progress = new Progress("detecting", frames.size())) {
            if (still) {
                for (Matrix frame : progress.counting(frames)) {
                    scans.add(Spot.scan(scans.size(), spots.detect(frame)));
                }
            } else {
                checkComparable(frames.size(), first);
                var results = movingDetector(spots).detect(progress.counting(frames));
                results.forEach(result -> scans.add(aligned ? result.alignedScan() : result.scan()));
                describeShifts(results, report);
            }
        }
        long count = scans.stream().mapToLong(scan -> scan.detections().length).sum();
        report.add("detections", count).add("perFrame", (double) count / (still ? frames.size() : frames.size() - 1));
        if (count == 0) {
            report.note("Nothing was found. See --dark, --spot-sd and --threshold.");
        }
        if (out != null) {
            write(out, scans);
        }
        if (plot != null) {
            SpotPlot.of(first, scans).save(plot);
        }
        return report;
    }

    private SpotDetector spotDetector() {
        double sd = spotSd != null ? spotSd : still ? STILL_SD : POINT_SD;
        if (!(sd >= 0.3 && sd <= 50)) {
            throw Checks.bad("--spot-sd", sd, "from 0.3 to 50");
        }
        return SpotDetector.of(sd).withDark(dark).withThreshold(Checks.positive("--threshold", threshold));
    }

    private MovingSpotDetector movingDetector(SpotDetector spots) {
        var detector = MovingSpotDetector.of(spots);
        if (history != null) {
            detector = detector.withHistory(Checks.between("--history", history, 1, 25));
        }
        if (maxShift == null) {
            return detector;
        }
        return Checks.atLeast("--max-shift", maxShift.intValue(), 0) == 0
                ? detector.withFixedCamera(true)
                : detector.withRegistration(FrameRegistration.withDefaults().withMaxShift(maxShift));
    }

    private void checkComparable(int frames, Matrix first) {
        if (frames < 2) {
            throw new InputException(folder, "one frame shows no motion: give more, or use --still");
        }
        if (Math.min(first.rows(), first.columns()) < SMALLEST_SIDE) {
            throw new InputException(folder, "frames below 16 x 16 cannot be compared: use --still");
        }
    }

    private void refuseToOverwrite(Path frame) {
        for (Path output : Arrays.asList(out, plot)) {
            try {
                if (output != null && Files.exists(output) && Files.isSameFile(output, frame)) {
                    throw new InputException(output, "this would overwrite a frame: choose another name");
                }
            } catch (IOException e) {
                throw new InputException(frame, e);
            }
        }
    }

    private void describeShifts(List<MovingSpotDetector.Result> results, Report report) {
        long registered =
                results.stream().filter(MovingSpotDetector.Result::registered).count();
        report.add("registered", registered)
                .add(
                        "largestShift",
                        results.stream()
                                .mapToDouble(each -> Math.hypot(each.shiftX(), each.shiftY()))
                                .max()
                                .orElseThrow());
        long missed = results.size() - 1 - registered;
        if (missed > 0 && (maxShift == null || maxShift > 0)) {
            report.note(
                    missed + " of the frames had too little texture, or moved beyond --max-shift, and were taken as "
                            + "unshifted.");
        }
    }

    private void write(Path to, List<Scan> scans) {
        CsvFile.write(to, List.of("time", "x", "y"), rows -> {
            for (Scan scan : scans) {
                double[][] points = scan.detections();
                Arrays.stream(points).forEach(point -> rows.add(scan.time(), point));
                if (emptyScans && points.length == 0) {
                    rows.add(scan.time(), Double.NaN, Double.NaN);
                }
            }
        });
    }
}
