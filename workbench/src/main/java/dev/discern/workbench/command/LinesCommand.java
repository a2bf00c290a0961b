package dev.discern.workbench.command;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.MatrixAccess;
import dev.discern.linalg.internal.Text;
import dev.discern.tracking.Scan;
import dev.discern.tracking.initiate.HoughGrid;
import dev.discern.tracking.initiate.HoughLine;
import dev.discern.tracking.initiate.HoughPlane;
import dev.discern.tracking.initiate.HoughTransform;
import dev.discern.workbench.io.CsvFile;
import dev.discern.workbench.io.Frames;
import dev.discern.workbench.io.InputException;
import dev.discern.workbench.io.Table;
import dev.discern.workbench.plot.Figure;
import dev.discern.workbench.plot.HoughPlot;
import dev.discern.workbench.plot.Plot;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "lines",
        description = "Straight lines among points or in an image, by the Hough transform.",
        footer = {"", "Example: discern lines points.csv --out lines.csv --plot lines.png"})
final class LinesCommand extends ReportingCommand {
    private static final int MAX_POINTS = 10_000_000;
    private static final int COLUMNS = 180;

    enum Peaks {
        RATIO,
        MAXIMA
    }

    @Parameters(paramLabel = "FILE", description = "A row per point, - for standard input, or an image.")
    private Path file;

    @Option(names = "--position", paramLabel = "C", split = ",", description = "The two columns; default x,y.")
    private @Nullable List<String> position;

    @Option(names = "--weight", paramLabel = "C", description = "The column of each point's votes; default 1 each.")
    private @Nullable String weight;

    @Option(
            names = "--time",
            paramLabel = "C",
            description = "The column of frames; each then gives a cell one vote at most.")
    private @Nullable String time;

    @Option(
            names = "--threshold",
            paramLabel = "V",
            description = "Pixels above this vote; default the middle of their range.")
    private @Nullable Double threshold;

    @Option(names = "--dark", description = "Pixels below the threshold vote.")
    private boolean dark;

    @Option(
            names = "--rho-step",
            paramLabel = "D",
            description = "A cell's width; default 2 pixels, or 1/180 of the points' diagonal.")
    private @Nullable Double rhoStep;

    @Option(names = "--angles", paramLabel = "N", description = "The angles in a half turn; default 180.")
    private int angles = 180;

    @Option(names = "--min-votes", paramLabel = "V", description = "The fewest votes of a line; default half the most.")
    private @Nullable Double minVotes;

    @Option(names = "--peaks", paramLabel = "P", description = "maxima (the default), or ratio to the blurred plane.")
    private Peaks peaks = Peaks.MAXIMA;

    @Option(names = "--out", paramLabel = "FILE", description = "Write rows of rho,theta,degrees,votes.")
    private @Nullable Path out;

    @Option(names = "--plot", paramLabel = "FILE", description = "Draw the lines and the votes as PNG or SVG.")
    private @Nullable Path plot;

    @Mixin
    private TableOptions tables;

    @Override
    Report compute() {
        Checks.atLeast("--angles", angles, 5);
        Optional.ofNullable(rhoStep).ifPresent(step -> Checks.positive("--rho-step", step));
        Optional.ofNullable(minVotes).ifPresent(votes -> Checks.positive("--min-votes", votes));
        Matrix image = Frames.areAt(file) ? readImage() : null;
        double[][] rows = image == null ? readRows() : pixels(image);
        double[][] points =
                Arrays.stream(rows).map(row -> Arrays.copyOf(row, 2)).toArray(double[][]::new);
        HoughPlane plane = transform(rows, points, rhoStep != null ? rhoStep : image != null ? 2 : defaultStep(points));

        double most =
                Arrays.stream(MatrixAccess.data(plane.accumulator())).max().orElse(0);
        double least = minVotes != null ? minVotes : Math.max(most / 2, weight == null ? 3 : Double.MIN_NORMAL);
        List<HoughLine> lines = peaks == Peaks.RATIO ? plane.peaks(least) : plane.maxima(least);
        if (out != null) {
            CsvFile.write(
                    out,
                    List.of("rho", "theta", "degrees", "votes"),
                    csv -> lines.forEach(
                            line -> csv.add(line.rho(), line.theta(), Math.toDegrees(line.theta()), line.votes())));
        }
        if (plot != null) {
            Plot found = image == null ? HoughPlot.lines(points, lines) : HoughPlot.lines(image, lines);
            Figure.grid(2, List.of(found, HoughPlot.plane(plane, lines))).save(plot);
        }
        var report = new Report()
                .add("points", points.length)
                .add("rhoStep", plane.grid().rhoStep())
                .add("minVotes", least)
                .add("lines", lines.size())
                .add("rho", lines.stream().map(HoughLine::rho).toList())
                .add("theta", lines.stream().map(HoughLine::theta).toList())
                .add(
                        "degrees",
                        lines.stream().map(line -> Math.toDegrees(line.theta())).toList())
                .add("votes", lines.stream().map(HoughLine::votes).toList());
        return lines.isEmpty() && peaks == Peaks.RATIO && most >= least
                ? report.note(
                        "No cell has three times its surroundings' votes: try --peaks maxima or another --rho-step.")
                : report;
    }

    private HoughPlane transform(double[][] rows, double[][] points, double step) {
        try {
            HoughGrid.covering(points, step, angles);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(e.getMessage() + " (--rho-step, --angles)", e);
        }
        var hough = HoughTransform.withDefaults().withRhoStep(step).withAngles(angles);
        if (time == null && weight == null) {
            return hough.compute(points);
        }
        double[] third = Arrays.stream(rows).mapToDouble(row -> row[2]).toArray();
        return time != null ? hough.computeThresholded(Scan.group(third, points)) : hough.compute(points, third);
    }

    private static double defaultStep(double[][] points) {
        var x = Arrays.stream(points).mapToDouble(point -> point[0] / COLUMNS).summaryStatistics();
        var y = Arrays.stream(points).mapToDouble(point -> point[1] / COLUMNS).summaryStatistics();
        double step = Math.hypot(x.getMax() - x.getMin(), y.getMax() - y.getMin());
        return step > 0 ? step : 1;
    }

    /** Rows of x, y and the weight or time. */
    private double[][] readRows() {
        if (threshold != null || dark) {
            throw new IllegalArgumentException("--threshold and --dark are for images");
        }
        if (time != null && weight != null) {
            throw new IllegalArgumentException("give --time or --weight, not both");
        }
        if (position != null && position.size() != 2) {
            throw Checks.bad("--position", String.join(",", position), "two columns");
        }
        try (Table table = tables.open(file)) {
            boolean named = table.names().stream().anyMatch(name -> !name.isEmpty());
            if (!named && position == null && table.names().size() > 2) {
                throw new InputException(
                        file, "it has more than two columns and no header: choose them with --position");
            }
            int[] columns = table.columns(position != null ? position : named ? List.of("x", "y") : List.of("1", "2"));
            if (columns[0] == columns[1]) {
                throw new IllegalArgumentException("--position names one column twice");
            }
            int third = time != null ? table.column(time) : weight != null ? table.column(weight) : -1;
            List<double[]> rows = new ArrayList<>();
            while (table.next()) {
                double extra = time != null ? table.time(third) : weight != null ? table.number(third) : 1;
                if (weight != null && extra < 0) {
                    throw table.refuse(third, "is a weight below 0");
                }
                rows.add(new double[] {table.number(columns[0]), table.number(columns[1]), extra});
                checkCount(rows.size());
            }
            if (rows.isEmpty()) {
                throw new InputException(file, "it has no points");
            }
            return rows.toArray(double[][]::new);
        }
    }

    private Matrix readImage() {
        if (position != null || weight != null || time != null) {
            throw new IllegalArgumentException("--position, --weight and --time are for tables");
        }
        Frames frames = Frames.open(file);
        if (frames.size() > 1) {
            throw new InputException(file, "it holds " + frames.size() + " frames: give one image");
        }
        return frames.get(0);
    }

    private double[][] pixels(Matrix image) {
        double[] values = MatrixAccess.data(image);
        var range = Arrays.stream(values).summaryStatistics();
        double level =
                threshold != null ? Checks.finite("--threshold", threshold) : (range.getMin() + range.getMax()) / 2;
        int[] voters = IntStream.range(0, values.length)
                .filter(i -> dark ? values[i] < level : values[i] > level)
                .toArray();
        if (voters.length > values.length / 2) {
            throw new InputException(
                    file,
                    "most pixels are " + (dark ? "below " : "above ") + Text.number(level) + " and would vote: "
                            + (dark ? "leave out" : "add") + " --dark, or change --threshold");
        }
        checkCount(voters.length);
        return Arrays.stream(voters)
                .mapToObj(i -> new double[] {i % image.columns(), Math.floorDiv(i, image.columns())})
                .toArray(double[][]::new);
    }

    private void checkCount(int points) {
        if (points > MAX_POINTS) {
            throw new InputException(file, "it has more than " + MAX_POINTS + " points");
        }
    }
}
