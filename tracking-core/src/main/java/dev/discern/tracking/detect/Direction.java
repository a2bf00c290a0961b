package dev.discern.tracking.detect;

import dev.discern.linalg.internal.Checks;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** A projection's axis, with the bins that one step in x and one in y move along it. The larger of them is ±1. */
record Direction(double angle, double spacing, double perX, double perY) implements Serializable {
    private static final int MAX_ANGLES = 360;
    private static final double ROUNDING = 1e-12;

    static Direction of(double angle) {
        double cos = StrictMath.cos(angle);
        double sin = StrictMath.sin(angle);
        double spacing = Math.max(Math.abs(cos), Math.abs(sin));
        return new Direction(angle, spacing, snapped(cos / spacing), snapped(sin / spacing));
    }

    /** Requires two or more angles, no two of which lie along one line. */
    static List<Direction> distinct(double... angles) {
        Checks.between("the number of angles", Checks.finite("angles", angles).length, 2, MAX_ANGLES);
        for (int i = 0; i < angles.length; i++) {
            for (int j = 0; j < i; j++) {
                if (Math.abs(Math.sin(angles[i] - angles[j])) < 1e-6) {
                    throw Checks.bad("angles[" + i + "]", angles[i], "along another line than angles[" + j + "]");
                }
            }
        }
        return Arrays.stream(angles).mapToObj(Direction::of).toList();
    }

    static double[] angles(List<Direction> directions) {
        return directions.stream().mapToDouble(Direction::angle).toArray();
    }

    double bins(double x, double y) {
        return x * perX + y * perY;
    }

    private static double snapped(double step) {
        return Math.abs(step - Math.rint(step)) < ROUNDING ? Math.rint(step) : step;
    }
}
