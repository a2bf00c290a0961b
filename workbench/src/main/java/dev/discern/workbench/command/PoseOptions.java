package dev.discern.workbench.command;

import dev.discern.linalg.internal.Text;
import dev.discern.orientation.Rotation;
import dev.discern.workbench.io.InputException;
import dev.discern.workbench.io.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how a table holds poses, and the reading of such a table. */
final class PoseOptions {
    private static final double LARGEST_RADIANS = 6.3;
    private static final double LENGTH_TOLERANCE = 0.25;
    private static final String POSITION = "(t|p|pos.*|trans.*)?";
    private static final String QUATERNION = "(q|quat.*|ori.*|rot.*)";

    @Option(
            names = "--time",
            paramLabel = "C",
            description = "The times; default: the column called time, or the first.")
    @Nullable
    String time;

    @Option(
            names = "--columns",
            split = ",",
            paramLabel = "C",
            description = "Those of x,y,z,pitch,yaw,roll or of x,y,z,qx,qy,qz,qw; default: by these names, or else "
                    + "in this order.")
    @Nullable
    List<String> columns;

    @Option(names = "--degrees", description = "All angles, in files and options, are in degrees.")
    private boolean degrees;

    @Option(names = "--radians", description = "They are in radians, as by default, even if some exceed a full turn.")
    private boolean radians;

    @Option(names = "--gaps", description = "Estimate across missing values, which are otherwise refused.")
    boolean gaps;

    /** The user's unit of angle, in radians. */
    double angleUnit() {
        if (degrees && radians) {
            throw new IllegalArgumentException("give --degrees or --radians, not both");
        }
        return degrees ? Math.PI / 180 : 1;
    }

    /** Reads a table of poses. The columns that the user names apply to the main file alone. */
    PoseRows read(Path file, Table table, boolean main) {
        var times = new RisingTimes(table, RisingTimes.column(table, main ? time : null, 0));
        int[] chosen = main && columns != null ? table.columns(columns) : usualColumns(table, times.column);
        if (chosen.length != 6 && chosen.length != 7) {
            throw new InputException(
                    file,
                    "there are " + chosen.length
                            + " columns of values beside the time, but a pose has 6, or 7 with a quaternion"
                            + (main ? " (see --time, --columns and --model)" : ""));
        }
        checkDistinct(file, chosen, times.column);
        List<double[]> poses = new ArrayList<>();
        while (table.next()) {
            times.add();
            double[] values = numbers(table, chosen);
            poses.add(chosen.length == 7 ? fromQuaternion(table, chosen, values) : fromAngles(table, chosen, values));
        }
        return new PoseRows(times.build(), poses.toArray(double[][]::new));
    }

    double[] numbers(Table table, int[] chosen) {
        return IntStream.of(chosen)
                .mapToDouble(column -> RisingTimes.numberOrGap(table, column, gaps))
                .toArray();
    }

    static void checkDistinct(Path file, int[] chosen, int time) {
        if (IntStream.concat(IntStream.of(chosen), IntStream.of(time))
                        .distinct()
                        .count()
                <= chosen.length) {
            throw new InputException(file, "a column is used twice (see --time and --columns)");
        }
    }

    /** The columns called x, y and z, or none. */
    static int[] positionColumns(Table table) {
        return named(table, POSITION + "x", POSITION + "y", POSITION + "z");
    }

    private double[] fromAngles(Table table, int[] chosen, double[] pose) {
        for (int i = 3; i < 6; i++) {
            if (!degrees && !radians && Math.abs(pose[i]) > LARGEST_RADIANS) {
                throw table.refuse(chosen[i], "is more than a full turn in radians: give --degrees or --radians");
            }
            pose[i] *= angleUnit();
        }
        return pose;
    }

    private static double[] fromQuaternion(Table table, int[] chosen, double[] v) {
        double length = Math.hypot(Math.hypot(v[3], v[4]), Math.hypot(v[5], v[6]));
        if (Math.abs(length - 1) > LENGTH_TOLERANCE) {
            throw table.refuse(
                    chosen[3], "begins a quaternion of length " + Text.number(length) + ", not 1 (see --columns)");
        }
        return PoseRows.pose(
                v,
                Double.isNaN(length) ? Optional.empty() : Optional.of(Rotation.ofQuaternion(v[6], v[3], v[4], v[5])));
    }

    private static int[] usualColumns(Table table, int time) {
        int[] turn = named(table, QUATERNION + "x", QUATERNION + "y", QUATERNION + "z", QUATERNION + "?w");
        turn = turn.length > 0 ? turn : named(table, "q1", "q2", "q3", "q0");
        int[] orientation = turn.length > 0 ? turn : named(table, "pitch.*", "yaw.*", "roll.*");
        int[] position = positionColumns(table);
        IntStream others = IntStream.of(table.numericColumns())
                .filter(k -> k != time && IntStream.of(orientation).noneMatch(o -> o == k));
        return IntStream.concat(
                        orientation.length > 0 && position.length > 0 ? IntStream.of(position) : others,
                        IntStream.of(orientation))
                .toArray();
    }

    /** For each pattern the first column whose name fits, apart from punctuation and a unit in brackets; or none. */
    private static int[] named(Table table, String... patterns) {
        List<String> names = table.names().stream()
                .map(name -> name.toLowerCase(Locale.ROOT).replaceAll("[(\\[].*|[^a-z0-9]", ""))
                .toList();
        int[] found = Arrays.stream(patterns)
                .flatMapToInt(pattern -> IntStream.range(0, names.size())
                        .filter(k -> names.get(k).matches(pattern))
                        .limit(1))
                .toArray();
        return found.length == patterns.length ? found : new int[0];
    }
}
