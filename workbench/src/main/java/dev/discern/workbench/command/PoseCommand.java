package dev.discern.workbench.command;

import dev.discern.kalman.PoseEstimate;
import dev.discern.kalman.PoseKalman;
import dev.discern.linalg.NumericalException;
import dev.discern.linalg.internal.Checks;
import dev.discern.orientation.Rotation;
import dev.discern.workbench.io.CsvFile;
import dev.discern.workbench.io.InputException;
import dev.discern.workbench.io.Table;
import dev.discern.workbench.plot.EstimatePlots;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "pose",
        description = "Filter or smooth a rigid body's poses, or find them from markers first.",
        footer = {
            "",
            "Noise levels that are not given are fitted to the whole file. A rotation is pitch about x, then",
            "yaw about the fixed y, then roll about the fixed z.",
            "",
            "Example: discern pose camera.txt --smooth --out poses.csv --plot poses.png"
        })
final class PoseCommand extends ReportingCommand {
    private static final List<String> HEADER =
            List.of(("time x y z pitch yaw roll qx qy qz qw vx vy vz pitchRate yawRate rollRate "
                            + "xSd ySd zSd pitchSd yawSd rollSd")
                    .split(" ", -1));

    /** The cosine of a yaw of 80°. */
    private static final double NEAR_LOCK = 0.17365;

    private static final double SAME_TIME = 1e-6;

    enum Start {
        TWOPOINT,
        UNIT
    }

    @Parameters(paramLabel = "FILE", description = "A table of times and poses, or - for standard input.")
    private Path file;

    @Mixin
    private PoseOptions options;

    @Option(
            names = "--model",
            paramLabel = "MARKERS",
            description = "The body's markers, as rows of x,y,z. FILE then has rows of time,x1,y1,z1,x2,... or of "
                    + "time,marker,x,y,z.")
    private @Nullable Path model;

    @Option(names = "--smooth", description = "Estimate each pose from the later rows too.")
    private boolean smooth;

    @Option(names = "--sigma", paramLabel = "SD", description = "The SD of the error of x, y and z.")
    private @Nullable Double sigma;

    @Option(names = "--angle-sigma", paramLabel = "SD", description = "The SD of the error of each angle.")
    private @Nullable Double angleSigma;

    @Option(
            names = "--max-acceleration",
            paramLabel = "M",
            description = "The bound on the acceleration along each axis.")
    private @Nullable Double bound;

    @Option(
            names = "--lever-arm",
            split = ",",
            paramLabel = "L",
            description = "M / L bounds an angle's acceleration: one length, or one each for pitch, yaw and roll.")
    private @Nullable List<Double> leverArms;

    @Option(names = "--start", paramLabel = "HOW", description = "twoPoint (default), or unit for a covariance of 1.")
    private Start start = Start.TWOPOINT;

    @Option(names = "--relative", description = "Take angles from the first orientation, to stay clear of gimbal lock.")
    private boolean relative;

    @Option(names = "--truth", paramLabel = "FILE", description = "The true poses at the same times, to report errors.")
    private @Nullable Path truth;

    @Option(names = "--out", paramLabel = "FILE", description = "Write poses, quaternions, rates and SDs as CSV.")
    private @Nullable Path out;

    @Option(names = "--plot", paramLabel = "FILE", description = "Draw the six values, as PNG or SVG.")
    private @Nullable Path plot;

    @Mixin
    private TableOptions tables;

    @Override
    Report compute() {
        PoseKalman given = kalman();
        MarkerPoses markers = model == null ? null : markers(model);
        PoseRows read;
        try (Table table = tables.open(file)) {
            read = markers == null ? options.read(file, table, true) : markers.read(file, table, options);
        }
        Rotation first = Arrays.stream(read.poses)
                .flatMap(pose -> PoseRows.rotation(pose).stream())
                .findFirst()
                .orElseThrow(() -> new InputException(file, "no row has a whole orientation"));
        Rotation nominal = relative ? first : Rotation.identity(3);
        PoseRows measured = relative ? read.turned(first.inverse()) : read;
        PoseKalman kalman = fitted(given, measured);
        List<PoseEstimate> estimates =
                smooth ? kalman.smooth(measured.times, measured.poses) : kalman.filter(measured.times, measured.poses);
        var estimated = new PoseRows(
                measured.times, estimates.stream().map(PoseEstimate::pose).toArray(double[][]::new));

        long nearLock = Arrays.stream(measured.poses)
                .filter(pose -> Math.abs(Math.cos(pose[4])) < NEAR_LOCK)
                .count();
        var report = new Report()
                .add("poses", estimates.size())
                .add(
                        "gaps",
                        Arrays.stream(measured.poses)
                                .filter(pose -> Double.isNaN(Arrays.stream(pose).sum()))
                                .count())
                .add("smoothed", smooth)
                .add("sigma", kalman.noiseSd()[0])
                .add("angleSigma", shown(kalman.noiseSd())[3])
                .add("maxAcceleration", kalman.accelerationBounds()[0])
                .add("maxAngularAcceleration", Arrays.copyOfRange(shown(kalman.accelerationBounds()), 3, 6))
                .add("nearGimbalLock", nearLock);
        if (markers != null) {
            report.add("markerRmsd", markers.rmsd());
        }
        if (truth != null) {
            PoseRows real = truth(truth, measured.times).turned(nominal.inverse());
            report.add("measuredError", errors(measured, real)).add("estimatedError", errors(estimated, real));
        }
        if (nearLock > 0) {
            report.note("Yaw comes within 10° of ±90°, where pitch and roll are poorly filtered"
                    + (relative ? "." : ": try --relative."));
        }
        if (out != null) {
            CsvFile.write(
                    out,
                    HEADER,
                    rows -> estimates.forEach(at -> rows.add(
                            at.time(),
                            shown(at.pose()),
                            quaternion(nominal, at.pose()),
                            shown(at.rates()),
                            shown(at.poseSd()))));
        }
        if (plot != null) {
            EstimatePlots.poses(measured.times, shown(measured), shown(estimated), 2 * Math.PI / options.angleUnit())
                    .save(plot);
        }
        return report;
    }

    private PoseKalman kalman() {
        double unit = options.angleUnit();
        PoseKalman kalman = PoseKalman.withDefaults()
                .withGaps(true)
                .withStart(start == Start.UNIT ? PoseKalman.Start.UNIT_COVARIANCE : PoseKalman.Start.TWO_POINT);
        kalman = sigma == null ? kalman : kalman.withPositionSd(Checks.nonNegative("--sigma", sigma));
        kalman = angleSigma == null
                ? kalman
                : kalman.withAngleSd(Checks.nonNegative("--angle-sigma", angleSigma) * unit);
        kalman = bound == null ? kalman : kalman.withAccelerationBound(Checks.nonNegative("--max-acceleration", bound));
        if (leverArms == null) {
            return kalman;
        }
        double[] arms = leverArms.stream()
                .mapToDouble(arm -> Checks.positive("--lever-arm", arm))
                .toArray();
        if (arms.length != 1 && arms.length != 3) {
            throw Checks.bad("--lever-arm", leverArms, "one length or three");
        }
        return kalman.withLeverArms(arms[0], arms[1 % arms.length], arms[2 % arms.length]);
    }

    private PoseKalman fitted(PoseKalman given, PoseRows measured) {
        try {
            return given.fit(measured.times, measured.poses);
        } catch (IllegalArgumentException | NumericalException e) {
            throw new InputException(
                    file, e.getMessage() + " (see --sigma, --angle-sigma, --max-acceleration and --lever-arm)");
        }
    }

    private MarkerPoses markers(Path path) {
        try (Table table = tables.open(path)) {
            return new MarkerPoses(path, table);
        }
    }

    private PoseRows truth(Path path, double[] times) {
        try (Table table = tables.open(path)) {
            PoseRows real = options.read(path, table, false);
            if (real.times.length != times.length
                    || IntStream.range(0, times.length).anyMatch(k -> Math.abs(real.times[k] - times[k]) > SAME_TIME)) {
                throw new InputException(
                        path, "--truth needs a row for each of the " + times.length + " poses, at the same times");
            }
            return real;
        }
    }

    private Report errors(PoseRows poses, PoseRows real) {
        double[] errors = poses.errors(real);
        return new Report().add("position", errors[0]).add("angle", errors[1] / options.angleUnit());
    }

    private static double[] quaternion(Rotation nominal, double[] pose) {
        return PoseRows.rotation(pose)
                .map(rotation -> nominal.compose(rotation).quaternion())
                .map(q -> new double[] {q.x(), q.y(), q.z(), q.w()})
                .orElseGet(() -> new double[] {Double.NaN, Double.NaN, Double.NaN, Double.NaN});
    }

    private double[][] shown(PoseRows rows) {
        return Arrays.stream(rows.poses).map(this::shown).toArray(double[][]::new);
    }

    /** Six values with the last three in the user's unit of angle, and an infinite SD as a gap. */
    private double[] shown(double[] six) {
        double[] shown = new double[6];
        Arrays.setAll(
                shown, i -> Double.isInfinite(six[i]) ? Double.NaN : i < 3 ? six[i] : six[i] / options.angleUnit());
        return shown;
    }
}
